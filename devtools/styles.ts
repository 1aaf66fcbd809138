/** A window with no room beside the page. One that is low, as a phone on its side, has none below. */
const NARROW = '(max-width: 559.98px), (max-width: 899.98px) and (min-height: 500px)';

/** For the app's document: the room that the open panel takes, which the panel goes by too. */
export const ROOM_STYLES = /* css */ `
:root:has(snapback-devtools[open]) { --snapback-devtools-width: min(340px, 40vw); }
@media ${NARROW} {
  :root:has(snapback-devtools[open]) { --snapback-devtools-width: 0px; --snapback-devtools-height: 45vh; }
}
`;

/** Sizes are in pixels, since `rem` would follow the app's own root font. */
export const STYLES = /* css */ `
:host { all: initial !important; position: fixed !important; z-index: 2147483647 !important; }
@media print { :host { display: none !important; } }

* { box-sizing: border-box; margin: 0; padding: 0; scrollbar-width: thin; }
[hidden] { display: none !important; }
ol { list-style: none; }
code, .matches { font: 12.5px/20px ui-monospace, Menlo, Consolas, monospace; }
:focus-visible { outline: 2px solid #a5a8ff; outline-offset: -2px; border-radius: 8px; }

[data-status] { --tone: #a5a8ff; }
[data-status='done'] { --tone: #86efac; }
[data-status='pending'] { --tone: #fcd34d; }
[data-status='vetoed'], [data-status='failed'] { --tone: #fda4af; }

aside {
  position: fixed;
  inset: auto 12px 12px auto;
  display: flex;
  flex-direction: column;
  height: auto;
  overflow: visible;
  border: 0;
  border-radius: 18px;
  background: #15162b;
  box-shadow: 0 0 0 1px #3a3d5c, 0 4px 16px #0004;
  color: #a9adca;
  color-scheme: dark;
  direction: ltr;
  font: 13px/20px system-ui, sans-serif;
}
:host([open]) aside { inset: 0 0 0 auto; width: var(--snapback-devtools-width, 340px); border-radius: 0; }
:host(:not([open])) :is(.body, header > :not(.toggle)) { display: none; }

header { display: flex; gap: 6px; }
:host([open]) header { padding: 12px 16px 8px 6px; }
button {
  min-width: 38px;
  height: 36px;
  border: 0;
  border-radius: 8px;
  background: #2b2d4f;
  color: #fff;
  font: inherit;
  cursor: pointer;
}
button[aria-disabled='true'] { opacity: 0.35; cursor: default; }
.toggle {
  display: flex;
  flex: 1;
  align-items: center;
  gap: 10px;
  padding: 0 14px;
  border-radius: 18px;
  background: none;
  font-size: 14px;
  font-weight: 650;
}
:host([open]) .toggle { padding: 0 10px; }
.toggle::after {
  content: '';
  width: 7px;
  height: 7px;
  border: solid #a5a8ff;
  border-width: 2px 0 0 2px;
  transform: translateY(2px) rotate(45deg);
}
:host([open]) .toggle::after { transform: translateY(-2px) rotate(225deg); }

.body {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 14px;
  min-height: 0;
  padding: 0 16px 12px;
  overflow-y: auto;
  overscroll-behavior: contain;
}
section { flex: none; }
h2, .tag { font-size: 10.5px; font-weight: 650; letter-spacing: 0.06em; text-transform: uppercase; }
h2 { margin-bottom: 4px; }
.scroller { position: relative; overflow-y: auto; }
.stack-section .scroller { max-height: 38vh; }
.tabs-section .scroller, .routes-section .scroller { max-height: 20vh; }
.moves-section { display: flex; flex: 1 0 120px; flex-direction: column; min-height: 0; }
.note { padding: 4px 0; }

.status {
  padding: 10px 12px;
  border-radius: 10px;
  background: color-mix(in srgb, var(--tone) 11%, transparent);
  font-size: 12px;
}
.status strong { display: block; color: var(--tone); font-size: 13px; }

.entries { display: grid; grid-template-columns: 18px minmax(0, 1fr); }
.entry {
  display: grid;
  grid-column: 2;
  grid-template-columns: auto minmax(0, 1fr) auto;
  column-gap: 8px;
  padding: 7px 9px;
  border: 1px solid transparent;
  border-radius: 9px;
}
.entry.current { border-color: #6d66f5; background: #4f46e5; color: #fff; }
.entry.asking { border: 1px dashed var(--tone); }
.entry.asking, .entry.refused { color: var(--tone); }
.entry.dead { color: #8286a6; }
.entry.dead .ref { text-decoration: line-through; }
.position { min-width: 14px; font-size: 11px; }
.ref, .target, .reason, dd { overflow-wrap: anywhere; }
.tags { display: flex; align-items: start; gap: 6px; }
.tag.layer { padding: 0 6px; border-radius: 5px; background: #ffffff24; }
.detail, .detail code { font-size: 11.5px; line-height: 17px; }
.detail {
  display: -webkit-box;
  grid-column: 2 / -1;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}

/* It runs from the middle of one entry's first line to the middle of another's. */
.arrow {
  position: relative;
  grid-column: 1;
  margin: 17px 4px -19px 0;
  border: 2px solid var(--tone);
  border-right: 0;
  border-radius: 12px 0 0 12px;
}
.arrow.up { scale: 1 -1; }
.arrow::after {
  content: '';
  position: absolute;
  inset: auto -4px -6px auto;
  border: 5px solid transparent;
  border-right: 0;
  border-left: 7px solid var(--tone);
}

.tab { padding: 3px 0; }
.tab b { margin-right: 8px; color: #fff; font-weight: 600; overflow-wrap: anywhere; }
.tab ol { display: flex; flex-wrap: wrap; }
.tab[aria-current='true'] :is(.tag, ol) { color: #c7d2fe; }

.matches { display: flex; flex-wrap: wrap; gap: 4px 0; color: #fff; }
:is(.matches, .tab) li + li::before { content: '›'; margin: 0 7px; color: #a9adca; }
.params { display: grid; grid-template-columns: fit-content(45%) minmax(0, 1fr); column-gap: 12px; }
.params:not(:empty) { margin-top: 4px; }
dt { overflow-wrap: anywhere; }
dd { color: #c7d2fe; }

.move {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto 48px;
  column-gap: 8px;
  padding: 5px 0;
  border-top: 1px solid #262845;
  font-size: 12px;
}
.move b { color: #fff; font-weight: 600; }
.move code { font-size: 12px; }
.outcome, .reason { color: var(--tone); }
.duration { font-variant-numeric: tabular-nums; text-align: right; white-space: nowrap; }
.reason { grid-column: 1 / -1; }

@media ${NARROW} {
  :host([open]) aside {
    inset: auto 0 0;
    width: auto;
    height: var(--snapback-devtools-height, 45vh);
    border-radius: 14px 14px 0 0;
  }
}

@media (max-width: 899.98px), (max-height: 499.98px) {
  /* The corners of a small screen hold the app's own buttons. This fits in its margin. */
  :host(:not([open])) aside { inset: calc(50% - 36px) 0 auto auto; border-radius: 8px 0 0 8px; }
  :host(:not([open])) .toggle {
    justify-content: center;
    width: 16px;
    min-width: 0;
    height: 72px;
    padding: 0;
    font-size: 11px;
    line-height: 16px;
    writing-mode: vertical-rl;
  }
  :host(:not([open])) .toggle::after { display: none; }
  :host([open]) header { padding-block: 8px 6px; }
  .body { gap: 10px; }
  .status { padding-block: 5px; }
  .status strong { display: inline; margin-right: 8px; }
  .stack-section .scroller { max-height: max(22vh, 130px); }
  .tabs-section .scroller, .routes-section .scroller { max-height: none; }
  .moves-section { flex: none; }
}
`;
