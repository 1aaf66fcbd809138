import {StrictMode} from 'react';
import {createRoot} from 'react-dom/client';
import {mountDevtools} from 'snapback-router/devtools';
import {App} from './app.js';
import {history} from './history.js';
import {insertParents} from './notification.js';
import {router} from './routes.js';

mountDevtools(history, {router, open: innerWidth >= 900});
void insertParents();

createRoot(document.querySelector('#app')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
