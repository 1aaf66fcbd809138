'use client';

export {useBlocker, useCurrentTab, useEntryState, useLayer} from './next/hooks.js';
export {SnapbackProvider, useHistory} from './next/provider.js';
