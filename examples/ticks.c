// A cost model of your own: with --cost tick, the bound is on the sum of the arguments of tick.
// Here that is the bytes sent: a greeting, and a header and a payload for each packet.
// options: --cost tick
// expect: O(n^2)
// at: packets=10,payload=100 = 1264
void tick(int bytes);

void send_all(int packets, int payload) {
  tick(64);
  for (int i = 0; i < packets; i++)
    tick(20 + payload);
}
