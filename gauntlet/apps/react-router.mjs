import {createBrowserRouter, createHashRouter} from 'react-router';
import {start} from './shared/react-router.mjs';
import {hashMode} from './shared/kit.mjs';

start(hashMode ? createHashRouter : createBrowserRouter);
