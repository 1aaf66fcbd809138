'use client';

export {useBlocker, useEntryState, useLayer} from './next/hooks.js';
export {SnapbackProvider, useHistory} from './next/provider.js';
