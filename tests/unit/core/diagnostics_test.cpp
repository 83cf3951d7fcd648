#include "compile/diagnostics.hpp"

#include <gmock/gmock.h>

#include "compile/gaps.hpp"
#include "compile/link_errors.hpp"

namespace assay {
namespace {

BuildFailure failure_in(const std::string& output) {
  return read_diagnostics(output, "queue", {{"queue.cpp", ""}}).value();
}

TEST(Diagnostics, KeepsAnErrorOfGccWithItsExcerpt) {
  const std::string error =
      R"(exercises/queue/queue.cpp:2:10: error: 'count' was not declared in this scope
    2 |   return count;
      |          ^~~~~)";
  const auto failure = failure_in("exercises/queue/queue.cpp: In function 'int size()':\n" + error);
  EXPECT_EQ(failure.message, error);
  EXPECT_EQ(failure.file, "queue.cpp");
  EXPECT_EQ(failure.line, 2);
}

TEST(Diagnostics, KeepsAnErrorOfClangWithItsExcerpt) {
  const std::string error =
      R"(exercises/queue/queue.cpp:2:10: error: use of undeclared identifier 'count'
  return count;
         ^)";
  const auto failure = failure_in(error + "\n1 error generated.\n");
  EXPECT_EQ(failure.message, error);
  EXPECT_EQ(failure.line, 2);
}

TEST(Diagnostics, FindsTheStudentsLineBeforeGccsErrorInATemplate) {
  const auto failure = failure_in(R"(In file included from exercises/queue/queue.cpp:1:
./given.hpp: In instantiation of 'int twice(T) [with T = S]':
exercises/queue/queue.cpp:3:26:   required from here
./given.hpp:1:46: error: no match for 'operator*' (operand types are 'S' and 'int')
)");
  EXPECT_THAT(failure.message, testing::HasSubstr("no match for 'operator*'"));
  EXPECT_EQ(failure.line, 3);
}

TEST(Diagnostics, FindsTheStudentsLineAfterClangsErrorInATemplate) {
  const auto failure = failure_in(R"(In file included from exercises/queue/queue.cpp:1:
./given.hpp:1:46: error: invalid operands to binary expression ('S' and 'int')
exercises/queue/queue.cpp:3:21: note: in instantiation of function template specialization 'twice<S>' requested here
1 error generated.
)");
  EXPECT_THAT(failure.message, testing::HasSubstr("invalid operands"));
  EXPECT_EQ(failure.line, 3);
}

TEST(Diagnostics, SaysTheSameOfAnUndefinedFunctionForEachLinker) {
  for (const std::string output : {
           R"(/usr/bin/ld: queue.o: in function `main':
/tmp/exercises/queue/queue.cpp:3: undefined reference to `Queue::pop(int)'
collect2: error: ld returned 1 exit status)",
           R"(exercises/queue/queue.cpp:3: error: undefined reference to 'Queue::pop(int)'
collect2: error: ld returned 1 exit status)",
           R"x(mold: error: undefined symbol: Queue::pop(int)
>>> referenced by queue.cpp
>>>               queue.o:(main))x",
           R"x(Undefined symbols for architecture arm64:
  "Queue::pop(int)", referenced from:
      _main in queue-1f2e3d.o
ld: symbol(s) not found for architecture arm64
clang: error: linker command failed with exit code 1 (use -v to see invocation))x",
           R"x(ld: Undefined symbols:
  Queue::pop(int), referenced from:
      _main in queue-1f2e3d.o
clang: error: linker command failed with exit code 1 (use -v to see invocation))x"}) {
    EXPECT_EQ(failure_in(output).message, never_defined("Queue::pop(int)")) << output;
  }
}

TEST(Diagnostics, SaysTheSameOfASecondDefinitionForEachLinker) {
  for (const std::string output : {
           R"(/usr/bin/ld: b.o: in function `size()':
/tmp/b.cpp:1: multiple definition of `size()'; queue.o:/tmp/exercises/queue/queue.cpp:2: first defined here)",
           "/usr/bin/ld.gold: error: b.o: multiple definition of 'size()'",
           "mold: error: duplicate symbol: b.o: queue.o: size()",
           R"(duplicate symbol 'size()' in:
    b.o
    queue.o
ld: 1 duplicate symbol for architecture arm64)",
           R"(duplicate symbol __Z4sizev in:
    b.o
    queue.o
ld: 25 duplicate symbols for architecture x86_64)"}) {
    EXPECT_EQ(failure_in(output).message, "size() is defined twice.") << output;
  }
}

TEST(Diagnostics, ReadsEachSymbolInApplesList) {
  const auto failure = failure_in(R"(Undefined symbols for architecture x86_64:
  "vtable for Queue", referenced from:
      Queue::Queue() in queue.o
  NOTE: a missing vtable usually means the first non-inline virtual member function has no definition.
  "_count", referenced from:
      size() in queue.o
ld: symbol(s) not found for architecture x86_64)");
  EXPECT_EQ(failure.message, never_defined("vtable for Queue") + "\n" + never_defined("count"));
}

TEST(Diagnostics, TakesNoQuotedSourceForALinkersMessage) {
  const std::string error = R"(exercises/queue/queue.cpp:2:3: error: undefined symbol: pop
  "pop", referenced from:)";
  EXPECT_EQ(failure_in(error).message, error);
}

TEST(Diagnostics, BlamesNoStudentForAFaultOfTheMachine) {
  for (const std::string output :
       {"g++: fatal error: Killed signal terminated program cc1plus\ncompilation terminated.",
        "/usr/bin/ld: cannot find -lasan\ncollect2: error: ld returned 1 exit status",
        "ld: library 'c++' not found\nclang: error: linker command failed with exit code 1"}) {
    const auto failure = read_diagnostics(output, "queue", {{"queue.cpp", ""}});
    EXPECT_FALSE(failure) << failure->message;
  }
}

TEST(Diagnostics, AnUndefinedFunctionIsDefinedUnderItsNameInSourceForEachLinker) {
  for (const std::string output :
       {"queue.cpp:3: undefined reference to `_ZN5Queue3popEi'",
        "queue.cpp:3: error: undefined reference to '_ZN5Queue3popEi'",
        "mold: error: undefined symbol: _ZN5Queue3popEi",
        "Undefined symbols for architecture arm64:\n  \"__ZN5Queue3popEi\", referenced from:"}) {
    EXPECT_THAT(definitions_for(symbols_in(output, LinkError::undefined)),
                testing::HasSubstr("extern \"C\" void _ZN5Queue3popEi() {"))
        << output;
  }
  EXPECT_EQ(definitions_for({"_ZN5Queue5countE"}), "");
}

}  // namespace
}  // namespace assay
