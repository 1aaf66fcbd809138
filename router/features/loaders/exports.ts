export {dehydrate, getServerResult, hydrate, type DehydratedState} from './hydration.js';
export {isNotFound, notFound} from './not-found.js';
export {redirect} from './redirect.js';
