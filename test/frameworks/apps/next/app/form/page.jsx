import {Editor} from '../../parts/editor.jsx';
import {Page} from '../../parts/page.jsx';

export default function Form() {
  return (
    <Page name="form">
      <Editor />
    </Page>
  );
}
