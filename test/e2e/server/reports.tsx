export default function Reports() {
  return <b>Reports</b>;
}
