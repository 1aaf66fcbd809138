// The shortest programs with which the model has found a fault. Each runs in every kind of tab.
import {runSimulated} from './platforms.js';
import type {Step} from './program.js';

/** Steps are parted by commas, and their arguments by spaces. */
function parse(text: string): Step[] {
  const read = (word: string) => (/^(-?\d+|true|false)$/.test(word) ? JSON.parse(word) : word);
  return text.split(', ').map(step => step.split(' ').map(read) as Step);
}

const PROGRAMS: Record<string, string> = {
  'a layer that opens during an insertion still drops the entries ahead':
    'push /c, go -1, wait 10, insert /d, open yes, go -1',
  'a draft that a reload has brought back does not pass to a restored page':
    'push /c, save, replace /b, type body, go -1, settle true, reload 0, push /d, restore',
  'a dead entry above an open layer loses an address that the page has replaced':
    'push /c, open no, open always, press -1, wait 5, replace /c /d',
  "a query written under a layer outlasts Forward to a script's entry":
    'open ask, script push /d?q=1, wait 30, remove /a /c/, rewrite ?q=2, press 1',
  'a removal that is put off after its redirect ends as done':
    'push /b, block dialog, rule /b redirect 0, remove /a, revalidate',
  'a removal that the user refuses while it waits for a query write stays undone':
    'push /b, push /a?q=1, block slow, rule /a allow 20, remove /a, rewrite ?q=3, answer false, go -1',
  'a query write does not end the revalidation that takes its page away':
    'push /c, replace /a, drop, rule /a redirect 20, press -1, wait 5, revalidate, wait 30, rewrite #y',
  'Back closes one layer while the tab lacks the entry of another':
    'push /b, open yes, remove /a, remove /a, open ask, press -1',
  "a change of its query moves no app's only entry to another tab":
    'select a, push /c, remove /a, rewrite ?q=2',
  'two quick Backs close two layers, also if the top one has no entry':
    'open always, open always, rule /b refuse 700, push /b, open yes, press -1, press -1',
  'a layer that opens and closes during an insertion does not stop it':
    'push /c, go -1, wait 10, insert /d, open yes, go -1',
  'a removal outlasts a replace that is refused':
    'push /d, push /b, open no, rule /b load 20, remove /d, replace /a',
  "Back closes one layer while a rate limit holds back the top one's entry":
    'open always, limit 100, open always, press -1',
  'a restore does not re-create an entry with the draft of another page':
    'push /b, save, replace /c, type body, go -1, settle true, push /d, restore',
  'a load finishes a removal on an entry whose stamp a script has wiped':
    'push /b, push /c, go -1, settle true, script wipe /a, remove /b, reload 0',
  'a reload keeps a mask that was written under a layer':
    'push /b, open ask, replace /b /m, reload 0',
  'a reload away from a layer keeps the query that was written under it':
    'push /b, open ask, rewrite ?q=2, press -2, wait 1, reload 0',
  'a load that finishes a replace does not hand the draft to the new page':
    'push /b, open yes, type body, late 700, replace /c, reload 0',
  'a removal that matches the mask of a waiting replace leaves the page':
    'push /c, rule /c allow 20, replace /c /d, remove /d',
  'a late journey is known for ours after a second has landed on the same entry':
    'push /c, open yes, late 1500, reload 0, wait 30, press -2',
  'a load that finishes a write leaves no older data on the entry':
    'push /b, limit 1200, rewrite ?q=1, push /c, reload 0, go -1',
  'a journey that the user has overtaken is no move of theirs when it lands':
    'push /b, push /c, late 700, go -1, press -2',
  'a journey that lands after its second try is no move of the user':
    'push /b, push /c, late 1500, remove /b, limit 1200',
  'the tab returns for a question about a move that has superseded a Back':
    'push /b, push /c, block dialog, press -1, wait 1, backTo /a, linger',
  'a removal that ends a waiting link does not end the revalidation beside it':
    'push /b, rule /b load 20, rule /d load 20, push /d, revalidate, remove /d',
  'a query write beside an allowed Back commits before the next move':
    'push /b, go -1, rewrite ?q=2, push /c',
  'a restore erases the state of each entry that it puts another page on':
    'save, replace /c, type body, push /d, restore',
  'Forward does not undo a push that a rate limit holds back':
    'push /b, go -1, settle true, limit 1200, push /c, press 1',
  'Forward does not undo a push that is being prepared':
    'push /b, go -1, settle true, rule /c prepare 700, push /c, press 1',
  'a reload keeps a move that a rate limit holds back, and what was typed there':
    'limit 1200, push /b, type body, reload 0',
  'a reload in the middle of a removal keeps the mask of the entry that it loads on':
    'replace /d /m, limit 1200, remove /b /c, reload 0',
  "a reload on a dead entry keeps the page's query":
    'push /b, remove /b, settle true, rewrite ?q=3, late 700, press 1, wait 30, reload 0',
  "a replace redirects a script's push that waits at a dialog, as it does any push":
    'push /c, block dialog, script push /a, replace /b',
};

describe('what the model has found', () => {
  for (const [title, text] of Object.entries(PROGRAMS)) {
    it(title, async () => {
      for (const navigationApi of [true, false]) {
        for (const browser of ['chromium', 'webkit'] as const) {
          const setup = {navigationApi, browser, hash: false, mirror: browser === 'webkit'};
          await runSimulated({setup, steps: parse(text)});
        }
      }
    });
  }
});
