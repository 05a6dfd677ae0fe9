#include <stdbool.h>
#include <stdlib.h>

struct node {
  int val;
  struct node *next;
};

int nth(struct node *x, int k)
/*@ rule <heap>... list(x)(A) ...</heap> requires 0 <= k < len(A) ensures result = A[k] */
{
  struct node *p = x;
  //@ inv <heap>... lseg(x, p)(?B), list(p)(?C) ...</heap> /\ A = ?B @ ?C /\ len(?B) = i /\ i <= k
  for (int i = 0; i < k; i++)
    p = p->next;
  return p->val;
}

int last(struct node *x)
/*@ rule <heap>... list(x)(A @ [z]) ...</heap> ensures result = z */
{
  struct node *p = x;
  //@ inv <heap>... lseg(x, p)(?B), list(p)(?C) ...</heap> /\ A @ [z] = ?B @ ?C /\ p != 0
  while (p->next)
    p = p->next;
  return p->val;
}

bool member(struct node *x, int v)
/*@ rule <heap>... list(x)(A) ...</heap> ensures result <==> in(v, A) */
{
  //@ inv <heap>... lseg(x, p)(?B), list(p)(?C) ...</heap> /\ A = ?B @ ?C /\ ~in(v, ?B)
  for (struct node *p = x; p; p = p->next)
    if (p->val == v) return true;
  return false;
}

int largest(struct node *x)
/*@ rule <heap>... list(x)(A) ...</heap> requires A != [] ensures in(result, A) /\ leq(A, [result]) */
{
  int m = x->val;
  //@ inv <heap>... lseg(x, p)(?B), list(p)(?C) ...</heap> /\ A = ?B @ ?C /\ in(m, A) /\ leq(?B, [m])
  for (struct node *p = x; p; p = p->next)
    if (p->val > m) m = p->val;
  return m;
}

bool sorted(struct node *x)
/*@ rule <heap>... list(x)(A) ...</heap> ensures result <==> isSorted(A) */
{
  if (!x || !x->next) return true;
  return x->val <= x->next->val && sorted(x->next);
}

bool same(struct node *x, struct node *y)
/*@ rule <heap>... list(x)(A), list(y)(B) ...</heap> ensures result <==> A = B */
{
  struct node *p = x, *q = y;
  /*@ inv <heap>... lseg(x,p)(?P), list(p)(?A), lseg(y,q)(?P), list(q)(?B) ...</heap>
          /\ A = ?P @ ?A /\ B = ?P @ ?B */
  while (p && q) {
    if (p->val != q->val) return false;
    p = p->next;
    q = q->next;
  }
  return !p && !q;
}

struct node *merge(struct node *a, struct node *b)
/*@ rule <heap>... list(a)(A), list(b)(B) => list(result)(?C) ...</heap>
    requires isSorted(A) /\ isSorted(B)
    ensures isSorted(?C) /\ seq2mset(?C) = seq2mset(A) U seq2mset(B) */
{
  if (!a) return b;
  if (!b) return a;
  if (a->val <= b->val) {
    a->next = merge(a->next, b);
    return a;
  }
  b->next = merge(a, b->next);
  return b;
}

void push(struct node **top, int v)
/*@ rule <heap>... top |-> (x => ?y), (list(x)(A) => list(?y)([v] @ A)) ...</heap> */
{
  struct node *n = malloc(sizeof *n);
  n->val = v;
  n->next = *top;
  *top = n;
}

struct node *take(struct node *x, int k)
/*@ rule <heap>... list(x)(A), (. => list(result)(A[0..k])) ...</heap> requires 0 <= k <= len(A) */
{
  if (k == 0) return NULL;
  struct node *n = malloc(sizeof *n);
  n->val = x->val;
  n->next = take(x->next, k - 1);
  return n;
}

void to_array(struct node *x, int *a, int n)
/*@ rule <heap>... list(x)(A), array(a, n)(_ => A) ...</heap> requires n = len(A) */
{
  int i = 0;
  /*@ inv <heap>... lseg(x,p)(?B), list(p)(?C), array(a,i)(?B), array(a+i,n-i)(_) ...</heap>
          /\ A = ?B @ ?C */
  for (struct node *p = x; p; p = p->next)
    a[i++] = p->val;
}

// wrong: `i < k; i++` -> `i <= k; i++` (invariant-preserved|null-dereference)
// wrong: `p->val > m` -> `p->val < m` (invariant-preserved)
// wrong: `a->val <= b->val` -> `a->val >= b->val` (postcondition)
// wrong: `return !p && !q` -> `return !p` (postcondition)
// wrong: `k - 1);` -> `k);` (precondition)
