// Both loops terminate, but the second runs for as long as a value from outside says.
// The answer names that loop and that value, and still bounds the first loop.
// expect: unknown
// message: line 10
int read_length(void);

void receive(int retries) {
  for (int i = 0; i < retries; i++) {
  }
  for (int length = read_length(); length > 0; length--) {
  }
}
