// The 23 scenarios of the public comparison. Any router can play them.
import basic from './main/basic.mjs';
import outside from './main/outside.mjs';
import pressure from './main/pressure.mjs';
import walk from './main/walk.mjs';

// The slow ones come first, so that they overlap with the rest.
export default {...walk, ...pressure, ...basic, ...outside};
