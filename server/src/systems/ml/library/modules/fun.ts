import type { LibraryModule } from '../module';

export const funModule: LibraryModule = {
  name: 'Fun',
  description: 'Small functions on functions.',
  values: {
    id: ["'a -> 'a", 'Gives back its argument.'],
    const: ["'a -> 'b -> 'a", '`const x` ignores its argument and gives `x`.'],
    compose: ["('a -> 'b) -> ('c -> 'a) -> 'c -> 'b", '`compose f g x` is `f (g x)`.'],
    flip: ["('a -> 'b -> 'c) -> 'b -> 'a -> 'c", '`flip f x y` is `f y x`.'],
    negate: ["('a -> bool) -> 'a -> bool", 'The test that passes just when this one fails.'],
  },
};
