/** The histories whose user has agreed to leave the page, as for a sign-out, and is asked no further. */
export const agreedToLeave = new WeakSet<object>();
