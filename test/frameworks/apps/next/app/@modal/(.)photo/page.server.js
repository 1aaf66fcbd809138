export default function Modal() {
  return <dialog id="modal" open />;
}
