export default function Page() {
  return <h1>suspended</h1>;
}
