import {StrictMode} from 'react';
import {createRoot} from 'react-dom/client';
import {mountDevtools} from 'snapback-router/devtools';
import {App} from './app.js';
import {ignoreDoubleClicks} from './double-clicks.js';
import {history} from './history.js';
import {router} from './routes.js';

// Here the panel is part of the show. An app would import it only in development.
mountDevtools(history, {router, open: innerWidth >= 900});
ignoreDoubleClicks();

createRoot(document.querySelector('#app')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
