#include <assert.h>
#include <string.h>

struct point { int x, y; };
struct shape { char name[4]; struct point corners[2]; struct { int kind; struct { long id; }; }; struct shape *next; };

int tentative, tentative, open[];
int table[] = {1, [4] = 5, 6, [1] = 2};
int grid[2][3] = {1, 2, 3, {4}};
int filled[6] = {[1 ... 4] = 7};
char word[] = "hi", exact[2] = {"hi"}, *words[] = {"a", "bc"};
int *inside = &table[4], *past = table + 6, **indirect = &inside;
struct shape flat = {"ab", 1, 2, 3, 4, 5, 6, &flat};
struct shape picked = {.corners[1].x = 7, 8, 9, .id = 10, .name = "z"};
struct point *literal = &(struct point){.y = 3}, copied = (struct point){1, 2};
const int limit = 3;

static struct point swap(struct point p) { int x = p.x; p.x = p.y; p.y = x; return p; }
static int first(int row[][3], int i) { return row[i][0]; }
static void set(int *target, int value) { *target = value; }
static int by_address(int parameter) { set(&parameter, parameter + 1); return parameter; }
static int one(void) { return 1; }

int main(void)
{
  assert(sizeof table == 24 && table[1] == 2 && table[2] == 0 && table[5] == 6 && !tentative && !open[0]);
  assert(grid[0][2] == 3 && grid[1][1] == 0 && first(grid, 1) == 4 && filled[4] == 7 && filled[5] == 0);
  assert(sizeof word == 3 && exact[1] == 'i' && !strcmp(words[1], "bc") && "abc"[1] == 'b' && 1[word] == 'i');
  assert(**indirect == 5 && past - inside == 2 && inside < past && past[-1] == 6 && *(past - 2) == 5);
  assert(flat.name[3] == 0 && flat.corners[1].y == 4 && flat.kind == 5 && flat.next->next->id == 6);
  assert(picked.corners[1].y == 8 && picked.kind == 9 && picked.id == 10 && picked.name[0] == 'z' && !picked.next);
  assert(literal->x == 0 && literal->y == 3 && copied.y == 2 && *&limit == 3);

  struct point p = {1, 2}, q = swap(p), r;
  assert(p.x == 1 && q.x == 2 && swap(swap(p)).y == 2 && (p.x ? q : p).y == 1);
  r = q = p;
  p = (struct point){p.y, p.x};
  assert(r.y == 2 && p.x == 2 && p.y == 1);
  struct shape local = {.corners = {p, [1].y = 5}, .corners[0] = {.y = 9}};
  assert(local.corners[0].x == 0 && local.corners[0].y == 9 && local.corners[1].y == 5 && local.id == 0);
  struct point list[] = {p, 3, 4, {5}};
  assert(sizeof list == 24 && list[0].x == 2 && list[1].y == 4 && list[2].y == 0);

  struct point *walk = list;
  walk++->x += 10;
  (*walk).y *= 2;
  assert(list[0].x == 12 && walk[0].y-- == 8 && (++walk)->x == 5 && &walk->y == &list[2].y);
  int (*row)[3] = grid, x = 0, sum = 0;
  set(&x, row[1][0]);
  assert(x == 4 && by_address(1) == 2 && *row[0] == 1 && (*(row + 1))[0] == 4);
  for (int i = 0; i < limit; i++) {
    int *pair = (int[]){i, i * 2}, zeros[2] = {};
    sum += pair[1] + zeros[1]++;
  }
  assert(sum == 6);
  sum = sum / 2 + (int[]){one(), table[0]}[1] + table[1];
  assert(sum == 6);
  {
    struct point { char only; } hidden = {1};
    typedef struct point point;
    assert(sizeof(point) == 1 && sizeof p == 8 && hidden.only);
  }
  return 0;
}
