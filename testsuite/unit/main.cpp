#define BOOST_TEST_MODULE acm4
#include <boost/test/unit_test.hpp>
