target_sources(milne_harness PRIVATE console.cpp encoding.cpp files.cpp json_reader.cpp
                                     json_writer.cpp text.cpp)
