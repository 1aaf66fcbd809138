import {Draft} from '../../parts/draft.jsx';
import {Page} from '../../parts/page.jsx';

export default function Other() {
  return (
    <Page name="other">
      <Draft />
    </Page>
  );
}
