import {Page} from '../../parts/page.jsx';

export const generateStaticParams = () =>
  ['a', 'a/1', 'b', 'b/1', 'c', 'café', 'app/a'].map(path => ({path: path.split('/')}));

export default async function Any({params}) {
  return <Page name={(await params).path.join('/')} />;
}
