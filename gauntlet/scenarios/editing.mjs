// A history that apps can edit, judged by the tab's true stack.
import documents from './editing/documents.mjs';
import entries from './editing/entries.mjs';
import layers from './editing/layers.mjs';
import removing from './editing/removing.mjs';
import tabs from './editing/tabs.mjs';
import walk from './editing/walk.mjs';

export const apps = ['engine'];

export default {...walk, ...removing, ...layers, ...entries, ...documents, ...tabs};
