// What holds inside a stream controller with two requests outstanding, in every cycle. PDR is poor at
// counting, so these lemmas are proved by induction, and the properties from them. A wrong one fails, and hides nothing.
//
// A port `in_X` is the block's signal X. The accesses under way are numbered from the oldest: 0 is about to
// retire, 1 and 2 are pending, and 3 and 4 wait for the memory.
module stream_lemmas (
  input clk, reset,
  input [ADDRESS_BITS-1:0] word,
  input [1:0] in_command_level, in_command_head, in_command_tail, in_queue_level, in_queue_head, in_queue_tail,
  input [1:0] in_under_way, in_rereads, in_merge_bytes,
  input in_merging, in_merge_addr,
  input [K-1:0] in_merge_data, in_old_data, in_queue_data0, in_queue_data1,
  input in_queue_corrected0, in_queue_corrected1, in_queue_uncorrectable0, in_queue_uncorrectable1,
  input in_command_read_at0, in_command_merge_at0, in_command_scrub_at0, in_command_reread_at0,
  input in_command_read_at1, in_command_merge_at1, in_command_scrub_at1, in_command_reread_at1,
  input in_command_answer_at0, in_command_addr_at0, in_command_access_at0, in_command_write_at0,
  input in_command_answer_at1, in_command_addr_at1, in_command_access_at1, in_command_write_at1,
  input [N-1:0] in_command_word0, in_command_word1, in_returned_out, in_returned0, in_returned1,
  input [6:0] in_pending_out, in_pending0, in_pending1,
  input in_pending_valid, in_pending_head, in_pending_tail, in_returned_valid, in_returned_head, in_returned_tail,
  input in_old_valid, in_old_read, in_old_merge, in_old_scrub, in_old_reread, in_old_answer, in_old_addr,
  input in_old_fixed, in_old_corrected, in_old_uncorrectable, in_command_fixed_at0, in_command_fixed_at1,
  input [1:0] memory_used,
  input [2*K+1:0] memory_entries,
  input [K-1:0] held, value, known,
  input [CAPACITY-1:0] owed,
  input [4*CAPACITY-1:0] owed_marks,
  input picked, alive,
  input [1:0] corrections,
  input [2:0] saw_before
);
  function [2:0] ones(input [4:0] bits);
    ones = bits[0] + bits[1] + bits[2] + bits[3] + bits[4];
  endfunction
  function is_ring(input [1:0] level, head, tail);
    is_ring = level != 2 && ^head && tail == (level == 1 ? ~head : head);
  endfunction
  function agrees(input [K-1:0] data);
    agrees = !((data ^ value) & known);
  endfunction
  function was_seen(input corrected, lost);
    was_seen = lost ? saw_before[DEAD] : corrected ? saw_before[CORRECTABLE] : saw_before[CLEAN];
  endfunction

  // The accesses
  wire [N+8:0] slot0 = {
    in_command_word0, in_command_access_at0, in_command_write_at0, in_command_addr_at0, in_command_fixed_at0,
    in_command_answer_at0, in_command_reread_at0, in_command_scrub_at0, in_command_merge_at0, in_command_read_at0
  };
  wire [N+8:0] slot1 = {
    in_command_word1, in_command_access_at1, in_command_write_at1, in_command_addr_at1, in_command_fixed_at1,
    in_command_answer_at1, in_command_reread_at1, in_command_scrub_at1, in_command_merge_at1, in_command_read_at1
  };
  wire [2*N+17:0] commands = in_command_head[0] ? {slot1, slot0} : {slot0, slot1};
  wire [34:0] all = {
    commands[N+9+:7], commands[6:0], in_pending_head ? in_pending1 : in_pending0, in_pending_out,
    in_old_addr, in_old_fixed, in_old_answer, in_old_reread, in_old_scrub, in_old_merge, in_old_read
  };
  wire [4:0] valid = {in_command_level, in_pending_head != in_pending_tail, in_pending_valid, in_old_valid};
  wire [4:0] read, merge, scrub, reread, answer, fixed, here, write, odd, stray;
  wire [4:0] fetches = read | merge | scrub | reread;
  wire [1:0] spoilt;
  wire [3*K-1:0] kept;  // the word's data before and after each command
  assign {kept[K-1:0], write[2:0], stray[2:0]} = {held, 6'd0};
  for (genvar i = 0; i < 5; i++) begin
    assign {fixed[i], answer[i], reread[i], scrub[i], merge[i], read[i]} = valid[i] ? all[7*i+:6] : 0;
    assign here[i] = all[7*i+6] == word;
    assign odd[i] = ones({write[i], reread[i], scrub[i], merge[i], read[i]}) > 1 ||
        valid[i] && !write[i] && answer[i] == (scrub[i] || reread[i]) || fixed[i] && fetches[i];
  end
  for (genvar i = 0; i < 2; i++) begin
    wire [N-1:0] code, intended;
    wire access, writes;
    assign {code, access, writes} = commands[(N+9)*i+7+:N+2];
    reference_encoder encoder (.data(data_of(code)), .addr(word), .poison(1'b0), .code(intended));
    assign write[3+i] = valid[3+i] && writes;
    assign stray[3+i] = valid[3+i] && access != (writes || fetches[3+i]);
    assign spoilt[i] = write[3+i] && code != intended;
    assign kept[K*(i+1)+:K] = write[3+i] && here[3+i] ? data_of(code) : kept[K*i+:K];
  end
  wire [K-1:0] latest = kept[2*K+:K];

  // The words that are read, oldest first: two places in the block, and then those in the memory
  wire [1:0] back = {in_returned_head != in_returned_tail, in_returned_valid};
  wire [2*N-1:0] codes = {in_returned_head ? in_returned1 : in_returned0, in_returned_out};
  wire [2*K+5:0] decoded;
  for (genvar i = 0; i < 2; i++) begin
    assign decoded[(K+3)*i] = 1;
    dut_dec decoder (
      .code_i(codes[N*i+:N]), .data_o(decoded[(K+3)*i+3+:K]), .corrected_o(decoded[(K+3)*i+2]),
      .uncorrectable_o(decoded[(K+3)*i+1])
    );
  end
  wire [K+2:0] back0 = decoded[0+:K+3], back1 = decoded[K+3+:K+3];
  wire [K+2:0] away0 = {memory_entries[K:1], 3'd0}, away1 = {memory_entries[K+2+:K], 3'd0};
  wire [K+2:0] first = back[0] ? back0 : back[1] ? back1 : away0, second = &back ? back1 : |back ? away0 : away1;
  wire [5*K+14:0] words = {
    kept[K+:K], 3'd0, held, 3'd0, fetches[1] ? second : first, first,
    in_old_data, in_old_corrected, in_old_uncorrectable, 1'b1
  };
  wire [1:0] fetched_here = fetches[1] ? {fetches[2] && here[2], here[1]} : fetches[2] && here[2];

  // What each access will do to the word, or bring of it
  wire [4:0] wrong_mark, wrong_read, stale, overtaken, baseless;
  wire [4:0] is_back = {2'd0, words[2*(K+3)], words[K+3], 1'b1}, reads_here = fetches & here;
  for (genvar i = 0; i < 5; i++) begin
    wire [K-1:0] data;
    wire corrected, lost, arrived, whole, partial, bad, pick;
    wire [4:0] later = valid & 5'h1e << i, earlier = ~(5'h1f << i);
    wire [2:0] place = ones(in_queue_level) + ones(answer & earlier);
    assign {data, corrected, lost, arrived} = words[(K+3)*i+:K+3];
    assign {whole, partial, bad, pick} = answer[i] ? owed_marks >> 4 * place : 0;
    assign wrong_mark[i] = pick && !(read[i] && here[i] && picked) || merge[i] && here[i] && !partial ||
        write[i] && answer[i] && here[i] && !whole && !partial;
    assign wrong_read[i] = pick && (!lost && !agrees(data) || arrived && !was_seen(corrected, lost));
    assign stale[i] = (merge[i] || reread[i]) && here[i] && !lost && data != latest ||
        merge[i] && here[i] && lost && |known && !picked ||
        write[i] && !answer[i] && here[i] && kept[K*(i/4)+:K] != kept[K*(i/4+1)+:K];
    assign baseless[i] =
        reread[i] && here[i] && arrived && corrected && !(|(later & reads_here & is_back) ? corrections[1] : corrections[0]) ||
        write[i] && !answer[i] && here[i] && (ones(fetches & earlier) > 1 ||
            !corrections[0] && (!corrections[1] || |(earlier & reads_here & ~is_back))) ||
        merge[i] && here[i] && arrived && !lost && !alive ||
        write[i] && answer[i] && here[i] && !whole && (!alive || |(earlier & reads_here));
    assign overtaken[i] = merge[i] && (|(later & ~reread) || all[7*i+6] != in_merge_addr) ||
        reread[i] && (|(later & (read | merge | scrub)) || in_merging && all[7*i+6] == in_merge_addr);
  end
  wire [1:0] wrong_answer;
  for (genvar i = 0; i < 2; i++) begin
    wire [K-1:0] data;
    wire corrected, lost;
    assign {data, corrected, lost} = in_queue_head[i] ?
        {in_queue_data0, in_queue_corrected0, in_queue_uncorrectable0} :
        {in_queue_data1, in_queue_corrected1, in_queue_uncorrectable1};
    assign wrong_answer[i] = in_queue_level[i] && owed_marks[4*i] &&
        (!picked || !lost && !agrees(data) || !was_seen(corrected, lost));
  end
  wire [K-1:0] merged;
  for (genvar i = 0; i < K; i++) begin
    assign merged[i] = |(merge & here) && in_merge_bytes[i/8] ? in_merge_data[i] : latest[i];
  end
  wire [CAPACITY-1:0] unused_mark;
  for (genvar i = 0; i < CAPACITY; i++) assign unused_mark[i] = !owed[i] && |owed_marks[4*i+:4] || owed_marks[4*i+1];

  wire safe = picked || |(owed_marks & 16'hcccc) || agrees(held);
  wire false_rings = !reset &&
      !(is_ring(in_command_level, in_command_head, in_command_tail) && is_ring(in_queue_level, in_queue_head, in_queue_tail));
  wire false_kinds = !reset && (|odd || |stray || |overtaken || !valid[0] && |all[5:0] ||
      !fetches[0] && (in_old_corrected || in_old_uncorrectable));
  wire false_counts = !reset && (in_under_way != ones(answer | fetches) || in_under_way > 2 ||
      in_rereads != ones(reread) || in_merging != ones(merge) ||
      owed != ~(4'hf << ones(in_queue_level) + ones(answer)) ||
      memory_used == 2 || ones({memory_used, back}) != ones(fetches[2:1]));
  wire false_marks = !reset && (|wrong_mark || |unused_mark ||
      {memory_entries[K+1], memory_entries[0]} != fetched_here >> ones(back));
  wire false_read = !reset && (|wrong_read || |wrong_answer || in_old_corrected && in_old_uncorrectable);
  wire false_causes = !reset && (|spoilt || |baseless);
  wire false_stores = !reset && |stale;
  wire false_word = !safe || !reset && !picked && !agrees(merged);

  // Each lemma's induction step rests on all of them.
  wire [7:0] wrong = {false_rings, false_kinds, false_counts, false_marks, false_read, false_causes, false_stores, false_word};
  reg held_before = 1;
  always @(posedge clk) held_before <= !wrong;
  (* keep *) wire lemma_rings = held_before && false_rings;
  (* keep *) wire lemma_kinds = held_before && false_kinds;
  (* keep *) wire lemma_counts = held_before && false_counts;
  (* keep *) wire lemma_marks = held_before && false_marks;
  (* keep *) wire lemma_read = held_before && false_read;
  (* keep *) wire lemma_causes = held_before && false_causes;
  (* keep *) wire lemma_stores = held_before && false_stores;
  (* keep *) wire lemma_word = held_before && false_word;
  always @* assume (!wrong);
endmodule
