import {SnapbackProvider} from 'snapback-router/next';

export default function Late() {
  return <SnapbackProvider />;
}
