'use client';

export default function Failure({error}) {
  return <p id="error">{`${error.name}: ${error.message}`}</p>;
}
