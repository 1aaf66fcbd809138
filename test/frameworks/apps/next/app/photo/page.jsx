import {Page} from '../../parts/page.jsx';

export default function Photo() {
  return <Page name="photo" />;
}
