/* Keeps only the code that the cost depends on.
 *
 * At first only costs, calls, assumptions and loop heads are needed. An assignment is needed if its
 * variable is live, a variable is live if a needed instruction reads it, and a branch is needed if
 * its arms lead to different needed blocks. The least solution is taken, so a variable that only
 * decides its own updates, like a running maximum, disappears with its branches. */
#include "read/llvm/flow.h"

#include "base/set.h"

#include <string.h>

typedef struct {
  Flow *flow;
  bool *needed;
  bool *branches; /* the block's own branch is needed */
  int *lands;     /* the first needed block from here on */
  bool *is_live;  /* of each variable, at the instruction in hand */
  Ints touched;   /* holds all the variables that are live there */
  bool grew;
} Slicer;

static void use(Slicer *slicer, int variable) {
  if (!slicer->is_live[variable])
    PUSH(slicer->touched, variable);
  slicer->is_live[variable] = true;
}

static void use_operand(Slicer *slicer, Operand operand) {
  if (operand.kind == OPERAND_VARIABLE)
    use(slicer, operand.variable);
}

/* Whether the variable was live before it was overwritten. */
static bool overwrite(Slicer *slicer, int variable) {
  const bool was_live = variable != NONE && slicer->is_live[variable];
  if (was_live)
    slicer->is_live[variable] = false;
  return was_live;
}

static void add_result(Slicer *slicer, const Procedure *callee, int variable) {
  Block *exit = &slicer->flow->blocks.at[callee->exit];
  if (set_has(exit->live, variable))
    return;
  exit->live = set_union(exit->live, (Ints){mem_copy(&variable, sizeof variable), 1, 1});
  slicer->grew = true;
}

/* A procedure takes the variables that are live at its entry, and returns those at its exit. */
static void step_over_call(Slicer *slicer, const Instr *call) {
  const Procedure *callee = &slicer->flow->procedures.at[call->index];
  if (overwrite(slicer, call->target))
    add_result(slicer, callee, callee->result);
  EACH (variable, callee->changes)
    if (overwrite(slicer, *variable))
      add_result(slicer, callee, *variable);
  EACH (variable, slicer->flow->blocks.at[callee->entry].live) {
    const int position = set_find(callee->params, *variable);
    if (position >= 0)
      use_operand(slicer, call->args.at[position]);
    else if (slicer->flow->variables.at[*variable].procedure == 0)
      use(slicer, *variable);
  }
}

/* Steps backwards over the instruction, and tells whether it is needed. */
static bool step_over(Slicer *slicer, const Instr *instr) {
  if (instr->op == OP_CALL) {
    step_over_call(slicer, instr);
    return true;
  }
  if (!overwrite(slicer, instr->target) && instr->op != OP_COST && instr->op != OP_ASSUME)
    return false;
  EACH (arg, instr->args)
    use_operand(slicer, *arg);
  return true;
}

static void begin_at_exit(Slicer *slicer, int number) {
  const Block *block = &slicer->flow->blocks.at[number];
  EACH (variable, slicer->touched)
    slicer->is_live[*variable] = false;
  slicer->touched.len = 0;
  EACH (next, block->next)
    EACH (variable, slicer->flow->blocks.at[*next].live)
      use(slicer, *variable);
  if (slicer->branches[number] && block->exit == EXIT_SWITCH)
    use_operand(slicer, block->value);
}

/* Live sets only grow. */
static void record_live(Slicer *slicer, Block *block) {
  bool more = false;
  EACH (variable, slicer->touched)
    more = more || (slicer->is_live[*variable] && !set_has(block->live, *variable));
  if (!more)
    return;
  Ints live = {0};
  EACH (variable, slicer->touched)
    if (slicer->is_live[*variable])
      PUSH(live, *variable);
  block->live = set_of(live);
  slicer->grew = true;
}

/* All jumps but those to loop heads lead to blocks that this sweep has visited. */
static void visit(Slicer *slicer, int number) {
  Block *block = &slicer->flow->blocks.at[number];
  bool needed = slicer->needed[number];
  EACH (next, block->next)
    if (slicer->lands[*next] != slicer->lands[block->next.at[0]])
      needed = slicer->branches[number] = true;
  begin_at_exit(slicer, number);
  for (int i = block->instrs.len; i-- > 0;)
    needed = step_over(slicer, &block->instrs.at[i]) || needed;
  record_live(slicer, block);
  slicer->needed[number] = needed;
  slicer->lands[number] = needed ? number : slicer->lands[block->next.at[0]];
}

static void find_changes(Flow *flow) {
  for (bool grew = true; grew;) {
    Ints *found = NEW_ARRAY(Ints, flow->procedures.len);
    EACH (block, flow->blocks)
      for (int i = 0; block->procedure && i < block->instrs.len; i++) {
        const Instr *instr = &block->instrs.at[i];
        if (instr->target != NONE && flow->variables.at[instr->target].procedure == 0)
          PUSH(found[block->procedure], instr->target);
        if (instr->op == OP_CALL)
          APPEND(found[block->procedure], flow->procedures.at[instr->index].changes);
      }
    grew = false;
    for (int p = 0; p < flow->procedures.len; p++) {
      const Ints changes = set_of(found[p]);
      grew = grew || changes.len > flow->procedures.at[p].changes.len;
      flow->procedures.at[p].changes = changes;
    }
  }
}

/* A guess that nothing changes a variable, with the place that it is about. */
typedef struct {
  const Instr *instr;
  const Block *block;
  bool live;
} Guess;
typedef VEC(Guess) Guesses;

/* Drops what is not needed from the block, and notes what it reads and guesses. */
static void prune(Slicer *slicer, int number, Guesses *guesses, bool *is_read) {
  Block *block = &slicer->flow->blocks.at[number];
  int first = block->instrs.len;
  const Instrs instrs = CLONE(block->instrs);
  begin_at_exit(slicer, number);
  for (int i = instrs.len; i-- > 0;) {
    const Instr *instr = &instrs.at[i];
    if (instr->op == OP_CAVEAT)
      flow_assume(slicer->flow, instr->text);
    else if (instr->op == OP_SUPPOSE)
      PUSH(*guesses, (Guess){instr, block, slicer->is_live[instr->args.at[0].variable]});
    else if (step_over(slicer, instr))
      block->instrs.at[--first] = *instr;
  }
  EACH (variable, slicer->touched)
    is_read[*variable] = true;
  block->instrs =
      (Instrs){first < instrs.len ? &block->instrs.at[first] : NULL, instrs.len - first, 0};
}

static void shorten_jumps(const Slicer *slicer, int number) {
  Block *block = &slicer->flow->blocks.at[number];
  EACH (next, block->next)
    *next = slicer->lands[*next];
  if (block->next.len && !slicer->branches[number]) {
    block->exit = EXIT_JUMP;
    block->next.len = 1;
  }
}

/* A guess matters if its variable is live, in the procedure or perhaps in a caller, or if it is a
 * pointer on the way to a cell that is read. One assumption names all guesses about a variable. */
static void list_guesses(Flow *flow, Guesses guesses, const bool *is_read) {
  bool *leads_on = NEW_ARRAY(bool, flow->variables.len);
  for (int v = 0; v < flow->variables.len; v++)
    for (int up = flow->variables.at[v].through; is_read[v] && up != NONE;
         up = flow->variables.at[up].through)
      leads_on[up] = true;
  Text *causes = NEW_ARRAY(Text, flow->variables.len);
  for (int i = guesses.len; i-- > 0;) {
    const Guess guess = guesses.at[i];
    const int v = guess.instr->args.at[0].variable;
    if (!guess.live && !leads_on[v] && !(guess.block->procedure && is_read[v]))
      continue;
    const char *cause =
        str_format(" or %s %s", guess.instr->text, place_phrase(guess.block, guess.instr->line));
    text_add(&causes[v], " ");
    const bool known = strstr(text_string(&causes[v]), str_format("%s ", cause));
    causes[v].len--;
    text_add(&causes[v], known ? "" : cause);
  }
  for (int v = 0; v < flow->variables.len; v++)
    if (causes[v].len)
      flow_assume(flow, str_format("%s is not changed by%s", flow->variables.at[v].name,
                                   text_string(&causes[v]) + strlen(" or")));
}

void flow_slice(Flow *flow) {
  const int count = flow->blocks.len;
  Slicer slicer = {.flow = flow,
                   .needed = NEW_ARRAY(bool, count),
                   .branches = NEW_ARRAY(bool, count),
                   .lands = NEW_ARRAY(int, count),
                   .is_live = NEW_ARRAY(bool, flow->variables.len)};
  find_changes(flow);
  for (int b = 0; b < count; b++) {
    const Block *block = &flow->blocks.at[b];
    slicer.lands[b] = b;
    slicer.needed[b] =
        block->loop_head || !block->next.len || b == flow->procedures.at[block->procedure].entry;
  }
  do {
    slicer.grew = false;
    for (int i = flow->order.len; i-- > 0;)
      visit(&slicer, flow->order.at[i]);
  } while (slicer.grew);
  Guesses guesses = {0};
  bool *is_read = NEW_ARRAY(bool, flow->variables.len);
  for (int i = flow->order.len; i-- > 0;)
    prune(&slicer, flow->order.at[i], &guesses, is_read);
  EACH (number, flow->order)
    shorten_jumps(&slicer, *number);
  list_guesses(flow, guesses, is_read);
  flow_set_order(flow);
}
