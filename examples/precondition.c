// The loop ends only if it starts at or below its goal. That precondition is inferred.
// expect: conditional O(n)
// at: i=3,goal=10 = 7
// at: i=11,goal=10 outside
void reach(int i, int goal) {
  while (i != goal)
    i++;
}
