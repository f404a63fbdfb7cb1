(** Printing by format strings such as `"%d items\n"`. *)

(** `printf` to a channel. *)
val fprintf : out_channel -> ('a, out_channel, unit) format -> 'a

(** Prints the format, with each `%` conversion filled by an argument. *)
val printf : ('a, out_channel, unit) format -> 'a

(** `printf` to `stderr`. *)
val eprintf : ('a, out_channel, unit) format -> 'a

(** Fills in the format and gives the text as a string. *)
val sprintf : ('a, unit, string) format -> 'a

(** Fills in the format and appends the text to a buffer. *)
val bprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a [@@writes]

(** Takes the arguments of `fprintf` and prints nothing. *)
val ifprintf : 'b -> ('a, 'b, 'c, unit) format4 -> 'a

(** Takes the arguments of `bprintf` and appends nothing. *)
val ibprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a

(** `fprintf`, which then passes the channel to the function. *)
val kfprintf : (out_channel -> 'd) -> out_channel -> ('a, out_channel, unit, 'd) format4 -> 'a

(** Takes the arguments of `kfprintf`, prints nothing, and calls the function. *)
val ikfprintf : ('b -> 'd) -> 'b -> ('a, 'b, 'c, 'd) format4 -> 'a

(** `sprintf`, which then passes the string to the function. *)
val ksprintf : (string -> 'd) -> ('a, unit, string, 'd) format4 -> 'a

(** `bprintf`, which then passes the buffer to the function. *)
val kbprintf : (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a [@@writes]

(** Takes the arguments of `kbprintf`, adds nothing to the buffer, and calls the function. *)
val ikbprintf : (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a

(** An older name for `ksprintf`. *)
val kprintf : (string -> 'b) -> ('a, unit, string, 'b) format4 -> 'a
