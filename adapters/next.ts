'use client';

export {useCurrentTab} from '../history/react/index.js';
export {useBlocker, useEntryState, useLayer} from './next/hooks.js';
export {SnapbackProvider, useHistory} from './next/provider.js';
