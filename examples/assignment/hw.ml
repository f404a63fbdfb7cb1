(* Replace each failwith. hw.mli says what is asked. *)
open Prelude

let rev _list = failwith "to do"
let height (_tree : tree) = failwith "to do"
let insert _x (_tree : tree) = failwith "to do"
