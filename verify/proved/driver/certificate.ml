(* Turns a certificate into the statements of Soundness.v. Not trusted: the theorem holds for any
   statements. It tests the conditions on which no proof depends: syntax, names and limits. *)

module C = Checker

let reject = Stop.reject

(* The names of one sort (specification, 2.1). A name that has ended holds None. *)
module Sort = struct
  type 'a t = { what : string; mutable slots : 'a option array; mutable count : int }

  let create what = { what; slots = [||]; count = 0 }

  let add sort value =
    if sort.count = Array.length sort.slots then
      sort.slots <- Array.append sort.slots (Array.make (sort.count + 16) None);
    sort.slots.(sort.count) <- Some value;
    sort.count <- sort.count + 1

  let read_new sort tokens =
    if Tokens.index tokens <> sort.count then
      reject "malformed" "the next unused ID is %d" sort.count

  let read sort tokens =
    let id = Tokens.index tokens in
    match if id < sort.count then sort.slots.(id) else None with
    | Some value -> (id, value)
    | None -> reject "unknown-name" "there is no %s %d" sort.what id

  let read_and_end sort tokens =
    let id, _ = read sort tokens in
    sort.slots.(id) <- None;
    id
end

type monomial = (Z.t * Z.t) list
type term = monomial * Z.t

(* What the limits on degrees need to know of an element. *)
type outline = { head : monomial; degree : int }

type t = {
  tokens : Tokens.t;
  question : C.question;
  generators : int;
  monomials : term Sort.t; (* a plain monomial has the component -1 *)
  lists : term list Sort.t;
  elements : outline Sort.t;
  goal_degrees : int array;
  residue_degrees : (int, int) Hashtbl.t;
  mutable basis : outline array option;
  basis_names : (int, unit) Hashtbl.t;
  mutable line : int; (* of the latest statement; 0 after the last *)
}

let degree (m : monomial) = List.fold_left (fun sum (_, e) -> sum + Z.to_int e) 0 m
let limit_degree d = if d > Text.largest then reject "limit" "a degree is 2^31 or more"

let outline ((_, terms) : Problem.vector) =
  { head = (match terms with (_, (m, _)) :: _ -> m | [] -> []);
    degree = List.fold_left (fun most (_, (m, _)) -> max most (degree m)) 0 terms }

let create tokens (q : C.question) =
  let elements = Sort.create "element" in
  let add_generators () = List.iter (fun f -> Sort.add elements (outline f)) q.generators in
  add_generators ();
  if q.task_of = C.Lift then add_generators ();
  { tokens; question = q; generators = List.length q.generators; elements;
    monomials = Sort.create "monomial"; lists = Sort.create "list";
    goal_degrees = Array.map (fun g -> (outline g).degree) (Array.of_list q.goals);
    residue_degrees = Hashtbl.create 16; basis = None; basis_names = Hashtbl.create 16; line = 1 }

let basis_size c = Option.fold ~none:0 ~some:Array.length c.basis

let read_header c task =
  let t = c.tokens and q = c.question in
  if Tokens.word t <> "gbcert" then reject "malformed" "this is not a gbcert certificate";
  (match Tokens.word t with
  | "1" -> ()
  | "2" -> Stop.give_up "unsupported" "this checker reads version 1: make it with --proof full"
  | _ -> reject "version" "this checker reads version 1 only");
  let same what right = if not right then reject "wrong-problem" "another %s" what in
  let tasks = List.map (fun name -> (name, name = task)) Question.tasks in
  same "task" (Tokens.choice t "a task" tasks);
  (match Tokens.word t with
  | "full" -> ()
  | "compact" -> Stop.give_up "unsupported" "the certificate is compact: make it with --proof full"
  | "traced" -> reject "version" "version 1 has no traces"
  | _ -> reject "malformed" "expected compact or full");
  let field = Tokens.word t in
  same "characteristic" (field <> "Z" && Z.equal (Tokens.number_of field) q.characteristic);
  same "number of variables" (Tokens.index t = Z.to_int q.variables);
  same "rank" (Tokens.index t = Z.to_int q.rank);
  same "number of generators" (Tokens.index t = c.generators);
  same "number of goals" (Tokens.index t = List.length q.goals)

(** Monomials, lists and elements (2.1) *)

(* Pairs of a variable and a value, whose variables ascend within 1 ... last. *)
let read_sparse c reason last value =
  let previous = ref 0 in
  Tokens.counted c.tokens (fun () ->
      let v = Tokens.index c.tokens in
      let x = value c.tokens in
      if v <= !previous || v > last then reject reason "bad variable %d" v;
      previous := v;
      (Z.of_int (v - 1), Z.of_int x))

let read_monomial c =
  let q = c.question in
  let tags = if q.task_of = C.Syz || q.task_of = C.Lift then c.generators else 0 in
  Sort.read_new c.monomials c.tokens;
  let component = Tokens.index c.tokens in
  if component > Z.to_int q.rank + tags then reject "bad-monomial" "no component %d" component;
  let m = read_sparse c "bad-monomial" (Z.to_int q.variables + 2) Tokens.index in
  if List.exists (fun (_, e) -> Z.sign e = 0) m then reject "bad-monomial" "an exponent is zero";
  limit_degree (degree m);
  Sort.add c.monomials (m, Z.of_int (component - 1))

let named_term c =
  let _, ((_, component) as term) = Sort.read c.monomials c.tokens in
  if Z.sign component < 0 then reject "bad-monomial" "expected a term";
  term

let named_plain c =
  let _, (m, component) = Sort.read c.monomials c.tokens in
  if Z.sign component >= 0 then reject "bad-monomial" "expected a plain monomial";
  m

let read_list c =
  Sort.read_new c.lists c.tokens;
  Sort.add c.lists (Tokens.counted c.tokens (fun () -> named_term c))

let read_denominator c =
  let d = Tokens.number c.tokens in
  if Z.sign d <= 0 || (Z.sign c.question.characteristic > 0 && not (Z.equal d Z.one)) then
    reject "bad-coefficient" "a denominator must be positive, and 1 modulo a prime";
  d

let read_coefficient c =
  let a = Tokens.number c.tokens and p = c.question.characteristic in
  if Z.sign p > 0 && (Z.sign a < 0 || Z.geq a p) then
    reject "bad-coefficient" "a residue is out of range";
  a

let define c vector listed =
  Sort.add c.elements (outline vector);
  C.Define (Z.of_int (c.elements.count - 1), vector, listed)

let read_zero c =
  Sort.read_new c.elements c.tokens;
  define c (Z.one, []) []

let read_element c =
  Sort.read_new c.elements c.tokens;
  let head = named_term c in
  let _, listed = Sort.read c.lists c.tokens in
  let skipped = List.length listed - Tokens.index c.tokens in
  if skipped < 0 then reject "malformed" "the tail is longer than the list";
  let denominator = read_denominator c in
  let tail = List.filteri (fun i _ -> i >= skipped) listed in
  let terms = Problem.map (fun term -> (read_coefficient c, term)) (head :: tail) in
  if Z.sign (fst (List.hd terms)) = 0 then
    reject "bad-coefficient" "the head's coefficient is zero";
  define c (denominator, terms) listed

(* The checker still needs the marks of the generators and of the basis. *)
let read_free c =
  let id = Sort.read_and_end c.elements c.tokens in
  if id < c.generators || Hashtbl.mem c.basis_names id then None else Some (C.Free (Z.of_int id))

(** Bases (4) *)

let require_basis c = if c.basis = None then reject "misplaced" "there is no basis"

let read_members c =
  let members = Tokens.counted c.tokens (fun () -> Sort.read c.elements c.tokens) in
  Hashtbl.reset c.basis_names;
  List.iter (fun (id, _) -> Hashtbl.replace c.basis_names id ()) members;
  c.basis <- Some (Array.of_list (Problem.map snd members));
  Problem.map (fun (id, _) -> Z.of_int id) members

let read_basis c =
  let row () = read_sparse c "bad-order" (Z.to_int c.question.variables + 1) Tokens.weight in
  let rows = Tokens.counted c.tokens row in
  C.NameBasis (rows, read_members c)

let read_place c count what =
  let i = Tokens.index c.tokens in
  if i >= count then reject "unknown-name" "there is no %s %d" what i;
  i

let read_member_place c = read_place c (basis_size c) "basis element"

let read_pair c =
  let i = read_member_place c in
  let j = read_member_place c in
  let head k = ((Option.get c.basis).(k).head, Z.zero) in
  limit_degree (degree (fst (C.wlcm (head i) (head j))));
  (Z.of_int i, Z.of_int j)

let read_chain c =
  let i, j = read_pair c in
  C.Chain (i, j, Z.of_int (read_member_place c))

(** Batches (3) *)

(* After adopt the goals are the basis, so their number is the checker's to test. *)
let read_goal c = Tokens.index c.tokens
let goal_degree c j = if j < Array.length c.goal_degrees then c.goal_degrees.(j) else 0

let read_subject c kind =
  let with_residue j =
    let id, residue = Sort.read c.elements c.tokens in
    Hashtbl.replace c.residue_degrees j residue.degree;
    Z.of_int id
  in
  let subject = Tokens.word c.tokens in
  if not (List.mem subject [ "element"; "pair"; "goal"; "power"; "inverse" ]) then
    reject "malformed" "expected a subject";
  if (subject = "pair") <> (kind = C.Pairs) then
    reject "misplaced" "'pair' goes with the kind pairs";
  match subject with
  | "element" -> C.OfElement (Z.of_int (fst (Sort.read c.elements c.tokens)))
  | "pair" ->
      let i, j = read_pair c in
      C.OfPair (i, j)
  | "goal" ->
      let j = read_goal c in
      C.OfGoal (Z.of_int j, with_residue j)
  | "power" ->
      let j = read_goal c in
      let before = Option.value (Hashtbl.find_opt c.residue_degrees j) ~default:0 in
      limit_degree (goal_degree c j + before);
      C.OfPower (Z.of_int j, with_residue j)
  | _ ->
      let j = read_goal c in
      limit_degree (goal_degree c j + 1);
      C.OfInverse (Z.of_int j)

let read_target c kind rows =
  let about = read_subject c kind in
  let denominator = read_denominator c in
  let run () =
    let first = Tokens.index c.tokens in
    let count = Tokens.index c.tokens in
    if first + count > rows then reject "unknown-name" "a run goes past the last row";
    Tokens.repeat count (fun i -> (Z.of_int (first + i), read_coefficient c))
  in
  { C.about; denominator; given = List.concat_map Fun.id (Tokens.counted c.tokens run) }

let read_row c =
  let multiplier = named_plain c in
  let id, element = Sort.read c.elements c.tokens in
  limit_degree (degree multiplier + element.degree);
  (multiplier, Z.of_int id)

let read_batch c =
  let kinds = C.[ ("ideal", Ideal); ("span", Span); ("tagged", Tagged); ("pairs", Pairs) ] in
  let kind = Tokens.choice c.tokens "the kind of the batch" kinds in
  if kind = C.Span || kind = C.Pairs then require_basis c;
  let row_count = Tokens.index c.tokens in
  let pivots = Tokens.index c.tokens in
  let target_count = Tokens.index c.tokens in
  if pivots > row_count then reject "malformed" "there are more pivot rows than rows";
  if pivots > 0 then reject "not-full" "a full certificate has no pivot rows";
  let rows = Tokens.repeat row_count (fun _ -> read_row c) in
  C.ProveBatch (kind, rows, Tokens.repeat target_count (fun _ -> read_target c kind row_count))

(** Statements *)

let read_decision c yes =
  if not (List.mem c.question.task_of C.[ Member; Radical; Lift ]) then
    reject "misplaced" "this task decides no goals";
  C.Decide (yes, Z.of_int (read_goal c))

let rec statements c : C.statements = lazy (next c)

and next c =
  ignore (Tokens.remain c.tokens);
  c.line <- c.tokens.line;
  let yield statement = C.Next (statement, statements c) in
  match Tokens.word c.tokens with
  | "monomial" -> read_monomial c; next c
  | "list" -> read_list c; next c
  | "forget" -> ignore (Sort.read_and_end c.lists c.tokens); next c
  | "element" -> yield (read_element c)
  | "zero" -> yield (read_zero c)
  | "free" -> ( match read_free c with Some free -> yield free | None -> next c)
  | "batch" -> yield (read_batch c)
  | "basis" -> yield (read_basis c)
  | "chain" -> yield (read_chain c)
  | "criterion" -> require_basis c; yield C.Criterion
  | "refine" -> yield (C.Refine (read_members c))
  | "member" -> yield (read_decision c true)
  | "not-member" -> yield (read_decision c false)
  | "adopt" -> yield C.Adopt
  | "homogenise" -> reject "not-full" "a full certificate has no 'homogenise'"
  | ("reorder" | "regular") as word -> reject "version" "version 1 has no '%s'" word
  | ("modulo" | "dehomogenise" | "trace" | "residue" | "invert") as word ->
      reject "misplaced" "a full certificate has no '%s'" word
  | "end" ->
      if Tokens.remain c.tokens then reject "malformed" "there is a token after 'end'";
      c.line <- 0;
      C.Finish
  | _ -> reject "malformed" "expected a statement"

let read c task : C.certificate =
  read_header c task;
  (Z.of_int max_int, statements c)
