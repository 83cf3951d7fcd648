#include "staff/intake/submission.hpp"

#include <gtest/gtest.h>
#include <sys/stat.h>

#include "../../seeded_property.hpp"
#include "pack.hpp"
#include "staff/intake/limits.hpp"
#include "staff/intake/names.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

const std::string name = "bounded_queue.cpp";
const std::string stub = "int size() { todo(); }\n";
const std::string answer = "// größe\nint size() { return 1; }\n";
const std::string other = "int size() { return 2; }\n";

class Intake : public testing::Test {
 protected:
  fs::path put(const std::string& path, const std::string& bytes) {
    write_file(root / path, bytes);
    return root / path;
  }
  static Submission read(const fs::path& part) {
    return read_submission({part}, {{"bounded_queue", name, stub}, {"queue", "queue.cpp", stub}});
  }
  static std::string taken(const fs::path& part) {
    Submission submission = read(part);
    if (submission.problems.contains(name)) return submission.problems[name];
    return submission.files.contains(name) ? submission.files[name].text : "missing";
  }
  /// What is taken from these files, which must not depend on how they are packed.
  std::string taken_from(const std::vector<Packed>& files) {
    const std::string folder = std::to_string(++count_);
    for (const auto& file : files) put(folder + "/" + file.name, file.content);
    const std::string result = taken(root / folder);
    for (const std::string format : {"zip", "tar", "tar.gz", "tar.bz2", "tar.xz", "7z"}) {
      EXPECT_EQ(taken(put("sent." + format, pack(format, files))), result) << format;
    }
    return result;
  }
  static void expect_refusal(const fs::path& part, const std::string& cause) {
    try {
      read(part);
      ADD_FAILURE() << "accepted despite: " << cause;
    } catch (const InputError& error) {
      EXPECT_TRUE(contains(error.what(), cause)) << error.what();
    }
  }

  TemporaryFolder temporary;
  fs::path root = temporary.path();

 private:
  int count_ = 0;
};

TEST_F(Intake, FindsTheFileUnderWrappersAndBesideMetadata) {
  EXPECT_EQ(taken(put(name, answer)), answer);
  EXPECT_EQ(taken_from({{"Übung 1/Zoë/" + name, answer},
                        {"__MACOSX/Übung 1/" + name, other},
                        {"Übung 1/._" + name, other},
                        {".history/" + name, other}}),
            answer);
  EXPECT_EQ(
      taken_from({{"a.zip", pack("zip", {{"b.tar-1.gz", pack("tar.gz", {{name, answer}})}})}}),
      answer);
  EXPECT_EQ(taken(put("no extension", pack("zip", {{name, answer}}))), answer);
}

TEST_F(Intake, KnowsRenamedFiles) {
  for (const char* renamed :
       {"Bounded_Queue.CPP", "BoundedQueue.cpp", "bounded-queue.cc", "bounded_queue-1.cpp",
        "bounded_queue (2).cpp", "bounded_queue.cpp.txt", "bounded_queue.cpp.cpp",
        "bounded_queue - Copy.cpp", "bounded_queue copy 2.cpp", "Late - bounded_queue.cpp",
        "bounded_queue-0a1b2c3d-0a1b-4c3d-8e9f-0a1b2c3d4e5f.cpp"}) {
    EXPECT_EQ(likeness(renamed, name), Likeness::same) << renamed;
    const Submission submission = read(put(renamed, answer));
    EXPECT_EQ(submission.files.size(), 1U) << renamed;
    EXPECT_EQ(submission.files.at(name).path, renamed);
  }
  for (const char* unrelated :
       {"bounded_queue.hpp", "bounded_queue_test.cpp", "bounded_queue.cpp.o", "bounded_queue.cpp~",
        "unbounded_queue.cpp", "bounded_queue.txt"}) {
    EXPECT_EQ(likeness(unrelated, name), Likeness::none) << unrelated;
  }
  EXPECT_EQ(taken_from({{name, stub}, {"ada_bounded_queue.cpp", answer}}), answer);
  EXPECT_EQ(taken_from({{name, answer}, {"bounded_queue_old.cpp", other}}), answer);
}

TEST_F(Intake, DecodesSources) {
  const std::string windows = replaced(answer, "\n", "\r\n");
  for (const Encoding& encoding : std::vector<Encoding>{{"UTF-8", "\xEF\xBB\xBF"},
                                                        {"UTF-16LE", "\xFF\xFE"},
                                                        {"UTF-16BE", "\xFE\xFF"},
                                                        {"UTF-16LE", ""},
                                                        {"UTF-16BE", ""},
                                                        {"ISO-8859-1", ""}}) {
    EXPECT_EQ(taken(put(name, encode(windows, encoding))), answer) << encoding.name;
  }
  EXPECT_EQ(source_text("a\rb\r\r\n// \x80\xE9\x1A"), "a\nb\n// €é");
}

TEST_F(Intake, ReadsZipNamesInEitherEncoding) {
  for (const char* option : {"hdrcharset=UTF-8", "hdrcharset=CP437"}) {
    const auto zip = put("a.zip", pack("zip", {{"Übung/" + name, answer}}, option));
    EXPECT_EQ(read(zip).files.at(name).path, "Übung/" + name) << option;
  }
  EXPECT_EQ(taken(put("b.zip", pack("zip", {{"Übung\\" + name, answer}}))), answer);
}

TEST_F(Intake, NeverGuessesBetweenTwoAnswers) {
  EXPECT_EQ(taken_from({{"a/" + name, stub}, {"b/" + name, answer}, {"c/" + name, ""}}), answer);
  EXPECT_EQ(taken_from({{"a/" + name, answer}, {"b/" + name, "\uFEFF" + answer + "\r\n"}}), answer);
  const std::string problem =
      taken_from({{"exercises/bounded_queue/" + name, answer}, {"bounded_queue (2).cpp", other}});
  EXPECT_TRUE(contains(problem, "exercises/bounded_queue/" + name)) << problem;
  EXPECT_TRUE(contains(problem, "bounded_queue (2).cpp")) << problem;
}

TEST_F(Intake, TakesOnlyTheWorkingCopyFromAHandout) {
  std::vector<Packed> handout = {{"h/CMakeLists.txt", ""},
                                 {"h/CMakeCache.txt", ""},
                                 {"h/.git/" + name, other},
                                 {"h/harness/x/" + name, other},
                                 {"h/exercises/bounded_queue/checks/" + name, other},
                                 {"h/out/assay-cache/1/" + name, other}};
  EXPECT_EQ(taken_from(handout), "missing");
  handout.push_back({"h/out/CMakeCache.txt", ""});
  handout.push_back({"h/out/copy/" + name, other});
  handout.push_back({"h/exercises/bounded_queue/" + name, stub});
  EXPECT_EQ(taken_from(handout), stub);
  handout.back().content = answer;
  EXPECT_EQ(taken_from(handout), answer);
}

TEST_F(Intake, FollowsNoLinkOrEscapingPath) {
  const fs::path secret = put("outside/" + name, other);
  fs::create_directories(root / "in");
  fs::create_symlink(secret, root / "in" / name);
  fs::create_directory_symlink(secret.parent_path(), root / "in/folder");
  ASSERT_EQ(mkfifo((root / "in/queue.cpp").c_str(), 0600), 0);
  EXPECT_TRUE(read(root / "in").files.empty());
  expect_refusal(root / "in/queue.cpp", "neither a file nor a folder");
  for (const std::string format : {"zip", "tar"}) {
    const auto sent =
        read(put("in/a." + format,
                 pack(format, {{name, "", secret}, {"../" + name, other}, {secret, answer}})));
    EXPECT_TRUE(sent.files.empty());
    EXPECT_TRUE(contains(joined(sent.notes, "\n"), "leaves the submission"));
  }
  EXPECT_EQ(read_file(secret), other);
}

TEST_F(Intake, ADamagedArchiveIsAnErrorUnlessTheWorkIsElsewhere) {
  EXPECT_EQ(taken_from({{name, answer}, {"old.zip", "PK\3\4 broken"}}), answer);
  const std::string whole = pack("tar", {{name, answer}, {"big", std::string(9000, 'x')}});
  expect_refusal(put("cut.tar", whole.substr(0, 4000)), "cut.tar cannot be read");
  expect_refusal(put("empty.zip", ""), "empty.zip cannot be read");
  expect_refusal(root / "nowhere", "nowhere: cannot read");
}

TEST_F(Intake, RefusesPastItsLimits) {
  const std::string big(intake_limits::source_bytes + 1, ' ');
  expect_refusal(put(name, big), "4 MiB for a source file");
  expect_refusal(put("big.zip", pack("zip", {{name, big}})), "4 MiB for a source file");
  fs::resize_file(put("sparse/video", ""), intake_limits::unpacked_bytes + 1);
  expect_refusal(root / "sparse", "2048 MiB unpacked");
  const std::vector<Packed> many(intake_limits::entries + 1, {"a", ""});
  expect_refusal(put("many.zip", pack("zip", many, "compression=store")), "100000 files");
  const std::string deep = joined(std::vector<std::string>(66, "a"), "/");
  expect_refusal(put("deep.zip", pack("zip", {{deep, ""}})), "64 nested folders");
  std::string nested = pack("zip", {{name, answer}});
  for (int depth = 1; depth < 5; ++depth) nested = pack("zip", {{"a.zip", nested}});
  EXPECT_EQ(taken(put("five.zip", nested)), answer);
  expect_refusal(put("six.zip", pack("zip", {{"a.zip", nested}})), "5 nested archives");
}

std::string made_of(const std::vector<std::string>& pieces) {
  std::string text;
  for (auto count = below(8); count > 0; --count) text += pieces[below(pieces.size())];
  return text;
}

TEST_F(Intake, NoEntryNameLeavesItsFolder) {
  expect_always([] {
    const std::string entry = made_of({"/", "\\", ".", "..", "a", "C:", " ", "\xFF", name});
    if (likeness(entry, name) != Likeness::none) RC_ASSERT(contains(entry, "bounded_queue"));
    const auto path = contained_path(entry);
    if (!path) return;
    RC_ASSERT((fs::path("/in") / *path).lexically_normal().string() == "/in/" + *path);
  });
}

TEST_F(Intake, AnyFolderNameKeepsTheAnswer) {
  expect_always([&] {
    const std::string folder = "x" + made_of({"/x", "é", " ", "\n", "\x1B", "(", "日本", ".zip"});
    const std::string zip = pack("zip", {{folder + "/" + name, answer}});
    const SubmittedFile file = read(put("a.zip", zip)).files.at(name);
    RC_ASSERT(file.text == answer);
    RC_ASSERT(file.path == printable(file.path) && !contains(file.path, "\n"));
  });
}

TEST_F(Intake, ADamagedZipNeverYieldsAlteredCode) {
  const std::string whole = pack("zip", {{"a/" + name, answer}, {"b.txt", other}});
  expect_always([&] {
    std::string zip = whole;
    zip[below(zip.size())] = static_cast<char>(below(256));
    if (below(4) == 0) zip.resize(below(zip.size()));
    std::string text = "missing";
    try {
      text = taken(put("a.zip", zip));
    } catch (const InputError& /*refused*/) {
    }
    RC_ASSERT(text == answer || text == "missing");
  });
}

TEST_F(Intake, DecodingEightBitTextLosesNothing) {
  expect_always([] {
    const std::string bytes = "x" + made_of({"a", "\r\n", "é", "\xE9", "\x81", "\x80", "\xF0\x9F"});
    const DecodedText decoded = decode(bytes);
    RC_ASSERT(encode(decoded.text, decoded.encoding) == bytes);
  });
}

}  // namespace
}  // namespace assay
