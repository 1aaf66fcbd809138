/** The part of a click that `isClickForBrowser` reads. The DOM's and React's events both have it. */
export interface LinkClick {
  /** 0 for the main button. */
  readonly button: number;
  /** Whether Alt or Option was held. */
  readonly altKey: boolean;
  /** Whether Control was held. */
  readonly ctrlKey: boolean;
  /** Whether Command or the Windows key was held. */
  readonly metaKey: boolean;
  /** Whether Shift was held. */
  readonly shiftKey: boolean;
}

/**
 * Whether the user or the anchor asks for more than going there in this tab: by a modifier key,
 * another button, `download`, or a `target`, be it that of `<base>`. Leave such a click alone.
 */
export function isClickForBrowser(click: LinkClick, anchor: Element): boolean {
  const isModified = click.metaKey || click.ctrlKey || click.shiftKey || click.altKey;
  // Attributes, since in an `<svg>` the `target` property is no string.
  const target =
    anchor.getAttribute('target') ||
    anchor.ownerDocument.querySelector('base[target]')?.getAttribute('target');
  const opensElsewhere = !!target && target.toLowerCase() !== '_self';
  return isModified || click.button > 0 || opensElsewhere || anchor.hasAttribute('download');
}
