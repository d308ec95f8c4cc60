# --report draws its graphs with Graphviz if that is there. Its pages are tested in Chromium.

OPTIONAL_PACKAGES += graphviz
TEST_PACKAGES += graphviz chromium
PROBE.graphviz = command -v dot
