import {useState, type ReactNode} from 'react';
import type {IHistory, Router} from 'snapback-router';
import {useLayer, type UseLayerOptions} from 'snapback-router/react';

/** A drawer that is open from its first render, when StrictMode runs its effects twice. */
export function Drawer({
  source,
  canClose,
  children,
}: UseLayerOptions & {source: IHistory | Router; children?: ReactNode}) {
  const [open, setOpen] = useState(true);
  useLayer(source, open, () => setOpen(false), {canClose});
  return open ? <>Open{children}</> : 'Closed';
}
