import {Page} from '../../parts/page.jsx';

export const generateStaticParams = () =>
  ['a', 'b', 'c', 'café', 'app/a'].map(path => ({path: path.split('/')}));

export default async function Any({params}) {
  return <Page name={(await params).path.join('/')} />;
}
