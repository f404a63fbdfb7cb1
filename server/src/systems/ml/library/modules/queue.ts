import type { LibraryModule } from '../module';

export const queueModule: LibraryModule = {
  name: 'Queue',
  description: 'Mutable queues: the first element in is the first out.',
  types: {
    t: ["type 'a t", "A queue of elements of type `'a`."],
  },
  exceptions: {
    Empty: ['exception Empty', 'An element was wanted from an empty queue.'],
  },
  values: {
    create: ["unit -> 'a Queue.t", 'An empty queue.'],
    add: ["'a -> 'a Queue.t -> unit", 'Puts an element at the back.'],
    push: ["'a -> 'a Queue.t -> unit", 'The same as `Queue.add`.'],
    take: ["'a Queue.t -> 'a", 'Removes the front element and gives it; raises `Queue.Empty` if there is none.'],
    take_opt: ["'a Queue.t -> 'a option", 'Removes the front element and gives it, or gives `None`.'],
    pop: ["'a Queue.t -> 'a", 'The same as `Queue.take`.'],
    peek: ["'a Queue.t -> 'a", 'The front element, which stays; raises `Queue.Empty` if there is none.'],
    peek_opt: ["'a Queue.t -> 'a option", 'The front element, which stays, or `None`.'],
    top: ["'a Queue.t -> 'a", 'The same as `Queue.peek`.'],
    drop: ["'a Queue.t -> unit", 'Removes the front element; raises `Queue.Empty` if there is none.'],
    clear: ["'a Queue.t -> unit", 'Removes every element.'],
    copy: ["'a Queue.t -> 'a Queue.t", 'A separate queue with the same elements.'],
    is_empty: ["'a Queue.t -> bool", 'Whether the queue has no elements.'],
    length: ["'a Queue.t -> int", 'How many elements the queue has.'],
    iter: ["('a -> unit) -> 'a Queue.t -> unit", 'Calls the function on each element, front to back.'],
    fold: ["('a -> 'b -> 'a) -> 'a -> 'b Queue.t -> 'a", 'Passes an accumulator over the elements, front to back.'],
    transfer: ["'a Queue.t -> 'a Queue.t -> unit", 'Moves all of the first queue to the back of the second.'],
  },
};
