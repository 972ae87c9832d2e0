/** Infers each action's arguments from its declaration, so that a command and its options cannot drift apart. */
declare module 'commander' {
  export * from '@commander-js/extra-typings';
}
