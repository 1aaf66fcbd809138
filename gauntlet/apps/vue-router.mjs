import {createRouter, createWebHashHistory, createWebHistory} from 'vue-router';
import {start} from './shared/vue-router.mjs';
import {hashMode} from './shared/kit.mjs';

start(options =>
  createRouter({...options, history: hashMode ? createWebHashHistory() : createWebHistory()}),
);
