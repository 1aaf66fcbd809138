// What the adapter uses of Next's public modules. The real apps of test/frameworks check it.
declare module 'next/navigation.js' {
  export function usePathname(): string;
  export function useRouter(): {
    push(href: string, options?: {scroll: boolean}): void;
    replace(href: string, options?: {scroll: boolean}): void;
    refresh(): void;
  };
}

declare module 'next/compat/router.js' {
  export function useRouter(): object | null;
}
