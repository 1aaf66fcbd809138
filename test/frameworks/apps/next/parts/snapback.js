'use client';
import {useState} from 'react';
import * as snapback from 'snapback-router/next';

// A tab that sets `ALONE` gets the same app without the engine, to compare with.
const alone = {
  SnapbackProvider: ({children}) => children,
  useBlocker: () => ({}),
  useEntryState: function useEntryState(_key, initial) {
    return useState(initial);
  },
  useHistory() {},
  useLayer() {},
};
const chosen = globalThis.ALONE ? alone : snapback;

export const Provider = chosen.SnapbackProvider;
export const {useBlocker, useEntryState, useHistory, useLayer} = chosen;
