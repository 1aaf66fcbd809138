import type {ReactNode} from 'react';

const PATHS = {
  jobs: 'M4 8h16a1 1 0 011 1v10a1 1 0 01-1 1H4a1 1 0 01-1-1V9a1 1 0 011-1zM9 8V5h6v3M3 13.5h18',
  inbox: 'M6 5h12l3 8v6H3v-6zM3 13h5l1.5 2.5h5L16 13h5',
  me: 'M12 4a4 4 0 110 8 4 4 0 010-8zM4.5 20c1-6.5 14-6.5 15 0z',
  back: 'M15 4l-8 8 8 8',
  next: 'M9 6l6 6-6 6',
};

export function Icon({name}: {name: keyof typeof PATHS}): ReactNode {
  return (
    <svg className={`icon ${name}`} viewBox="0 0 24 24" aria-hidden>
      <path d={PATHS[name]} />
    </svg>
  );
}
