BUILD ?= build
CFLAGS ?= -O2 -g
FLAGS := -std=gnu11 -Wall -Wextra -fPIC -Ic $(shell pkg-config --cflags swipl)
SOURCES := $(wildcard c/*/*.c)
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)

$(BUILD)/libmaxcore.a: $(OBJECTS)
	$(AR) rcs $@ $^

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CFLAGS) -MMD -c -o $@ $<

-include $(OBJECTS:.o=.d)
