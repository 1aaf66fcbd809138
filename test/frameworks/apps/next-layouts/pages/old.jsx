import {SnapbackProvider} from 'snapback-router/next';

/** Not prerendered, since the build would fail. */
export const getServerSideProps = () => ({props: {}});

export default function Old() {
  return <SnapbackProvider />;
}
