import {createFileRoute} from '@tanstack/react-router';

export const Route = createFileRoute('/list')({
  loader() {
    globalThis.calls?.push('loader');
    return 'list';
  },
  component: List,
});

function List() {
  return <h1>{Route.useLoaderData()}</h1>;
}
