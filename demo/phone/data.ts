import {observable} from 'mobx';

export const STATUSES = ['Scheduled', 'On the way', 'In progress', 'Done'] as const;

export interface Job {
  readonly id: number;
  readonly title: string;
  readonly address: string;
  readonly time: string;
  readonly parts: readonly string[];
  status: (typeof STATUSES)[number];
  notes: string[];
}

export interface Message {
  readonly id: number;
  readonly from: string;
  readonly text: string;
  readonly job: Job;
}

const TASKS = [
  ['Service the boiler', 'Gasket set', 'Ignition electrode'],
  ['Replace a thermostat', 'Room thermostat', 'Wall plugs'],
  ['Mend a leaking valve', 'Radiator valve', 'Sealing tape'],
  ['Check the heat pump', 'Air filter'],
  ['Flush the radiators', 'Cleaning fluid', 'Inhibitor', 'Bleed key'],
  ['Fit a new pump', 'Circulation pump', 'Gasket set'],
  ['Test for gas leaks', 'Leak spray'],
] as const;
const STREETS = ['Mill Lane', 'Harbour Road', 'Orchard Close', 'Station Street', 'Elm Grove'];
const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'];
const HOURS = ['8:00', '9:30', '11:00', '13:00', '14:30', '16:00'];
const NEWS = [
  ['Dispatch', 'The customer is in all day, so come when it suits you.'],
  ['Stores', 'Your parts are packed, and wait at the counter.'],
  ['Office', 'Please take a photo of the meter before you start.'],
  ['Dispatch', 'There is no parking in front. Use the yard at the back.'],
] as const;

/** The demo has no server, so changes last until a reload. */
export const JOBS: readonly Job[] = Array.from({length: 30}, (_, i) => {
  const [title, ...parts] = TASKS[i % TASKS.length]!;
  return observable<Job>({
    id: 50 + i,
    title,
    address: `${3 + ((i * 7) % 60)} ${STREETS[i % STREETS.length]}`,
    time: `${DAYS[Math.floor(i / HOURS.length)]} ${HOURS[i % HOURS.length]}`,
    parts,
    status: i < 2 ? 'Done' : i < 3 ? 'In progress' : 'Scheduled',
    notes: [],
  });
});

export const MESSAGES: readonly Message[] = JOBS.slice(0, 24).map((job, i) => {
  const [from, text] = NEWS[i % NEWS.length]!;
  return {id: i + 1, from, text, job};
});
