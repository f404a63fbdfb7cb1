import type { LibraryModule } from '../module';

export const stackModule: LibraryModule = {
  name: 'Stack',
  description: 'Mutable stacks: the last element in is the first out.',
  types: {
    t: ["type 'a t", "A stack of elements of type `'a`."],
  },
  exceptions: {
    Empty: ['exception Empty', 'An element was wanted from an empty stack.'],
  },
  values: {
    create: ["unit -> 'a Stack.t", 'An empty stack.'],
    push: ["'a -> 'a Stack.t -> unit", 'Puts an element on top.'],
    pop: ["'a Stack.t -> 'a", 'Removes the top element and gives it; raises `Stack.Empty` if there is none.'],
    pop_opt: ["'a Stack.t -> 'a option", 'Removes the top element and gives it, or gives `None`.'],
    drop: ["'a Stack.t -> unit", 'Removes the top element; raises `Stack.Empty` if there is none.'],
    top: ["'a Stack.t -> 'a", 'The top element, which stays; raises `Stack.Empty` if there is none.'],
    top_opt: ["'a Stack.t -> 'a option", 'The top element, which stays, or `None`.'],
    clear: ["'a Stack.t -> unit", 'Removes every element.'],
    copy: ["'a Stack.t -> 'a Stack.t", 'A separate stack with the same elements.'],
    is_empty: ["'a Stack.t -> bool", 'Whether the stack has no elements.'],
    length: ["'a Stack.t -> int", 'How many elements the stack has.'],
    iter: ["('a -> unit) -> 'a Stack.t -> unit", 'Calls the function on each element, top to bottom.'],
    fold: ["('a -> 'b -> 'a) -> 'a -> 'b Stack.t -> 'a", 'Passes an accumulator over the elements, top to bottom.'],
  },
};
