// `assay new --from` takes what an assignment's build says. The assignments are model-written.

#include "../command_test.hpp"

namespace assay {
namespace {

using testing::AllOf;

const std::string right_list = "#include \"list.h\"\nint first() { return 1; }\n";

class Import : public CommandTest {
 protected:
  Ending import(Files files, const std::string& name = "week1") const {
    files.insert({{"include/list.h", "int first();\n"},
                  {"src/list.cpp", "#include \"list.h\"\nint first() { return 0; }\n"},
                  {"solution/list.cpp", right_list},
                  {"test/list_test.cpp", R"(#include <gtest/gtest.h>
                     #include "list.h"
                     TEST(List, First) { EXPECT_EQ(first(), 1); })"}});
    write_files(at(name), files);
    return assay({"new", name, "--from", name, "--course", "course"});
  }

  Results graded(const std::string& name = "week1") {
    write_file(at("sent/list.cpp"), right_list);
    printed_ = assay({"grade", "sent", "--course", "course", "--exercise", name});
    return read_results(at("results/results.json"));
  }
};

TEST_F(Import, CMakeTellsDefinitionsAndDataThoughItFetchesGoogleTestAndHidesItsTests) {
  const std::string outside = at("written-outside");
  const Ending ending = import({{"CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.14)
        project(list CXX)
        execute_process(COMMAND touch )" + outside + R"()
        set(CMAKE_CXX_STANDARD 14)
        add_library(list src/list.cpp)
        target_include_directories(list PUBLIC include)
        option(WITH_TESTS "" OFF)
        if(WITH_TESTS)
          include(FetchContent)
          FetchContent_Declare(googletest URL "file:///nowhere/googletest.zip")
          FetchContent_MakeAvailable(googletest)
          configure_file(test/limit.h.in limit.h)
          add_executable(tests test/list_test.cpp)
          target_include_directories(tests PRIVATE ${CMAKE_BINARY_DIR})
          target_compile_definitions(tests PRIVATE ALL DATA="${PROJECT_SOURCE_DIR}/in put")
          target_link_libraries(tests list GTest::gtest_main)
        endif())"},
                                {"in put/1", "1"},
                                {"test/limit.h.in", "#define NAME \"@PROJECT_NAME@\"\n"},
                                {"test/list_test.cpp", R"(#include <gtest/gtest.h>
        #include <fstream>
        #include "limit.h"
        #include "list.h"
        #ifdef ALL
        TEST(List, IsAsInTheFile) {
          int wanted = -1;
          std::ifstream(DATA "/" + std::to_string(1)) >> wanted;
          EXPECT_EQ(first(), wanted) << NAME;
        }
        #endif)"}});
  EXPECT_THAT(ending, Says(0, "From CMakeLists.txt: C++14, -DALL, -DDATA=\"./in put\""));
  EXPECT_FALSE(fs::exists(outside));
  EXPECT_EQ(graded().score(), 10) << printed_.output;
}

TEST_F(Import, MakeTellsItsFlagsAndNeitherAFusedCopyNorAProgramIsTaken) {
  const Ending ending = import({{"Makefile",
                                 "FLAGS = -std=c++0x -D WANTED=1 -Iinclude\n"
                                 "test: test/list_test.o /nowhere/gtest.a\n\t$(CXX) $^\n"
                                 "%.o: %.cpp\n\t$(CXX) $(FLAGS) -c $<\n"},
                                {"gtest/gtest.h", "#error\n"},
                                {"gtest/gtest-all.cc", "#error\n"},
                                {"test/solved", read_file("/bin/sh")},
                                {"test/list_test.cpp",
                                 "#include <gtest.h>\n#include \"list.h\"\nTEST(List, "
                                 "DISABLED_First) { EXPECT_EQ(first(), WANTED); }"}});
  EXPECT_THAT(ending, AllOf(Says(0, "From Makefile: C++11, -DWANTED=1"), Says(0, "count_disabled"),
                            Says(0, "gtest/gtest.h, test/solved\n")));
  EXPECT_EQ(graded().score(), 10) << printed_.output;
  write_file(at("course/exercises/week1/tests/solved"), read_file("/bin/sh"));
  EXPECT_THAT(assay({"handout", "copy", "--course", "course"}), Says(2, "built from code"));
}

TEST_F(Import, WhatCannotBeGradedOrAskedIsNamed) {
  EXPECT_THAT(import({{"src/list.c", "#include \"list.h\"\n"}}, "in_c"),
              Says(2, "list.c: this is C"));
  EXPECT_THAT(import({{"test/list_test.cpp", "#include \"doctest.h\"\n"}}, "other"),
              Says(2, "list_test.cpp: this is written for doctest"));
  EXPECT_THAT(import({{"CMakeLists.txt", "message(FATAL_ERROR \"needs the lab's tools\")"}}),
              AllOf(Says(0, "CMakeLists.txt did not tell"), Says(0, "needs the lab's tools")));
}

TEST_F(Import, TwoWeeksMayHaveFilesOfOneName) {
  for (const auto* week : {"week1", "week2"}) ASSERT_THAT(import({}, week), EndsWithStatus(0));
  write_file(at("sent/list.h"), "int first();\nint own_helper();\n");
  EXPECT_EQ(graded("week2").score(), 10) << printed_.output;
  write_file(at("course/assignments/both.toml"), "[exercises]\nweek1 = 1\nweek2 = 1");
  EXPECT_THAT(assay({"handout", "copy", "--course", "course", "--assignment", "both"}),
              Says(2, "cannot be handed in together"));
}

}  // namespace
}  // namespace assay
