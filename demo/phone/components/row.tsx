import type {ReactNode} from 'react';
import {Icon} from './icon.js';

interface RowProps {
  label: string;
  detail?: string;
  value?: ReactNode;
}

/** The content of a link, a button or a plain item in a list. Only the first two show the arrow. */
export function Row({label, detail, value}: RowProps): ReactNode {
  return (
    <span className="row">
      <span className="label">
        {label}
        {detail && <small>{detail}</small>}
      </span>
      <span className="value">{value}</span>
      <Icon name="next" />
    </span>
  );
}
