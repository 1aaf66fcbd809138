import {SnapbackProvider} from 'snapback-router/next';

export default function Nested() {
  return <SnapbackProvider />;
}
