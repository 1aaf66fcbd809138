import type {Events} from './events.js';

/**
 * If a page pushes after the user's Back with no new gesture, Chrome's Back button skips all its
 * entries: https://chromium.googlesource.com/chromium/src/+/main/docs/history_manipulation_intervention.md
 *
 * Returns the function that tells whether a push must wait. `onGesture` is called at each gesture.
 */
export function watchGestures(
  window: Window,
  events: Events,
  onGesture: () => void,
): () => boolean {
  let awaitsGesture = false;
  events.on<NavigateEvent>(window.navigation, 'navigate', ({userInitiated, navigationType}) => {
    awaitsGesture ||= userInitiated && navigationType === 'traverse';
  });
  const listener = ({key, altKey, ctrlKey, metaKey}: KeyboardEvent): void => {
    // Chrome counts neither Escape nor a shortcut, such as the one for Back.
    const isShortcut = key && (key === 'Escape' || altKey || ctrlKey || metaKey);
    if (isShortcut || window.navigator?.userActivation?.isActive === false) return;
    awaitsGesture = false;
    onGesture();
  };
  // Ahead of any handler that may stop the event.
  events.on(window, 'click', listener, {capture: true});
  events.on(window, 'keydown', listener, {capture: true});
  return () => awaitsGesture;
}
