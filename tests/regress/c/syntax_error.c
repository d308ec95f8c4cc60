// expect: error 3:16: error: expected ';'
void f(int n) {
  int i = n + 1
}
