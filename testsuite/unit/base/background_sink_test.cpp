#include "base/background_sink.hpp"

#include <boost/test/unit_test.hpp>
#include <set>
#include <system_error>

namespace acm4::test {
namespace {

// It fails once it has been given more than `room` bytes.
class Disk final : public Sink {
 public:
  explicit Disk(std::size_t room) : room_(room) {}
  void write(std::string_view bytes) override {
    writers.insert(std::this_thread::get_id());
    if (text.size() + bytes.size() > room_)
      throw std::system_error(ENOSPC, std::generic_category());
    text += bytes;
  }

  std::string text;
  std::set<std::thread::id> writers;

 private:
  std::size_t room_;
};

// Writes pieces of every size, and gives all their bytes.
std::string write_much(Sink& sink) {
  std::string all;
  for (std::size_t piece = 1; piece < 200; ++piece) {
    const std::string bytes(piece % 50 == 0 ? 500'000 : piece * 400, static_cast<char>(piece));
    piece % 70 == 0 ? sink.write(bytes) : sink.write_behind(bytes);
    all += bytes;
  }
  sink.flush();
  return all;
}

BOOST_AUTO_TEST_SUITE(background_sink)

BOOST_AUTO_TEST_CASE(a_long_output_arrives_whole_and_in_order) {
  auto owned = std::make_unique<Disk>(SIZE_MAX);
  const Disk& disk = *owned;
  BackgroundSink sink(std::move(owned));
  const std::string all = write_much(sink);
  BOOST_TEST((disk.text == all));
  BOOST_TEST(disk.writers.size() == 2);
}

BOOST_AUTO_TEST_CASE(a_failure_reaches_the_writer_wherever_it_comes) {
  for (std::size_t room = 1 << 20; room < 9 << 20; room += 700'000) {
    BackgroundSink sink(std::make_unique<Disk>(room));
    BOOST_CHECK_THROW(write_much(sink), std::system_error);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4::test
